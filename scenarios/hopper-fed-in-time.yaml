name: An empty machine that is fed within 10 s runs on
covers: [hopper-empty]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 8.5 s
  - load: {material: PP, mass: 5 kg}
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 3 s
