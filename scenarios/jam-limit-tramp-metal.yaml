name: Tramp metal gets three reversals; the fourth trip latches, and reset clears the count
covers: [jam-limit, reset]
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
  - expect: {drive_command: forward, state: running}
    within: 6 s
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: repeated_jam, reversals: 3}
    within: 5 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - wait: 5 s
  - press: start_button
  - expect: {drive_command: reverse, state: reversing, reversals: 4}
    within: 6 s
