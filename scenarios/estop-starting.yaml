name: The emergency stop latches while starting
covers: [estop]
steps:
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {start_button: on}
  - expect: {contactor: on, state: starting}
    within: 0.2 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
    for: 0.5 s
