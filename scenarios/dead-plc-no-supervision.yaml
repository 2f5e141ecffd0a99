name: A drive that would ignore a lost link is refused
covers: [dead-plc, supervision]
steps:
  - keypad: {SLL: 0}
  - set: {power_key: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: drive_config}
    within: 5 s
  - press: reset_button
  - press: start_button
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: drive_config}
    for: 0.5 s
