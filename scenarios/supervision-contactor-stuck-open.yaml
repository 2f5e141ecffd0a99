name: A contactor that does not close latches after half a second, with no run command
covers: [supervision]
steps:
  - inject: contactor_stuck_open
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {start_button: on}
  - expect: {contactor: on, state: starting}
    within: 0.2 s
  - expect: {drive_command: stop, lamp_red: off}
    for: 0.45 s
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: contactor}
    within: 0.25 s
    for: 0.5 s
