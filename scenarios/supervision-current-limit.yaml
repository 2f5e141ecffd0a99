name: A current limit that is not above the trip current latches
covers: [supervision, jam-trip]
steps:
  - keypad: {CLI: 13.7 A}
  - set: {power_key: on}
  - expect: {lamp_red: off}
    for: 4 s
  - keypad: {CLI: 13.6 A}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: drive_config}
    within: 5 s
  - press: reset_button
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: drive_config}
    for: 0.5 s
  - keypad: {CLI: 16.8 A}
  - wait: 4 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
