name: A hopper full of ABS at top speed never trips
covers: [jam-trip]
steps:
  - load: {material: ABS, mass: 18 kg}
  - set: {power_key: on, selector: 10}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 8 s
  - expect: {output_kg: {min: 0.1}, reversals: 0}
