name: Start held through a reset starts nothing
covers: [deliberate-start, reset]
steps:
  - set: {power_key: on, estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {estop: off, start_button: on}
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1.5 s
  - set: {start_button: off}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
