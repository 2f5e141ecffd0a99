name: Each selector position gives its speed within 2 %, while running
covers: [speed]
steps:
  - load: {material: PP, mass: 5 kg}
  - inject: hopper_bridge  # nothing reaches the cutters, so the load is steady
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {cutter_rpm: {min: 88.2, max: 91.8}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 2}
  - expect: {cutter_rpm: {min: 111.1, max: 115.6}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 3}
  - expect: {cutter_rpm: {min: 133.9, max: 139.4}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 4}
  - expect: {cutter_rpm: {min: 156.8, max: 163.2}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 5}
  - expect: {cutter_rpm: {min: 179.7, max: 187}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 6}
  - expect: {cutter_rpm: {min: 202.5, max: 210.8}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 7}
  - expect: {cutter_rpm: {min: 225.4, max: 234.6}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 8}
  - expect: {cutter_rpm: {min: 248.3, max: 258.4}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 9}
  - expect: {cutter_rpm: {min: 271.1, max: 282.2}}
    within: 1 s
    for: 0.3 s
  - set: {selector: 10}
  - expect: {cutter_rpm: {min: 294, max: 306}}
    within: 1 s
    for: 0.3 s
