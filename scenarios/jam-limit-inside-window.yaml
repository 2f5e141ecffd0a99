name: A fourth trip 58 s after the first latches, although the machine was stopped between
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
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - wait: 32.5 s
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: repeated_jam, reversals: 3}
    within: 4 s
    for: 0.5 s
