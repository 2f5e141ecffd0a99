name: Opening a guard while starting latches
covers: [guards]
steps:
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {start_button: on}
  - expect: {contactor: on, state: starting}
    within: 0.2 s
  - set: {gear_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.2 s
    for: 0.5 s
