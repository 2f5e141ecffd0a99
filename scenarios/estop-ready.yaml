name: The emergency stop latches at rest
covers: [estop]
steps:
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.1 s
  - set: {estop: off}
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: estop}
    for: 1 s
