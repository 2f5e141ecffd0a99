name: With no limit set it keeps on reversing
covers: [jam-limit]
machine: {control.max_reversals: 0}
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: tramp_metal
  - expect: {lamp_red: off}
    for: 40 s
  - expect: {drive_command: reverse, state: reversing, reversals: {min: 5}}
    within: 10 s
