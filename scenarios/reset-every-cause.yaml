name: The first cause stays, and reset waits for the later ones too
covers: [reset, guards]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {gear_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.2 s
  - set: {estop: on}
  - wait: 0.2 s
  - set: {gear_guard_open: off}
  - press: reset_button
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: guard_open}
    for: 0.5 s
  - set: {estop: off}
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
