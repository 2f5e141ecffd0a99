name: A fourth trip 63 s after the first reverses again
covers: [jam-limit]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: tramp_metal
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - expect: {drive_command: forward, state: running}
    within: 6 s
  - expect: {drive_command: reverse, state: reversing}
    within: 6 s
  - expect: {drive_command: forward, state: running}
    within: 6 s
  - expect: {drive_command: reverse, state: reversing}
    within: 6 s
  - clear: tramp_metal
  - expect: {drive_command: forward, state: running}
    within: 6 s
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 38.5 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing, reversals: 4}
    within: 5 s
