name: With the key off nothing latches; a pressed emergency stop latches at key on
covers: [estop, stop-wins]
steps:
  - set: {estop: on}
  - expect: {lamp_red: off, siren: off, state: off, cause: none}
    for: 0.5 s
  - set: {estop: off}
  - wait: 0.3 s
  - set: {power_key: on}
  - expect: {lamp_red: off, state: ready}
    within: 0.2 s
    for: 0.5 s
  - set: {power_key: off, estop: on}
  - wait: 0.3 s
  - set: {power_key: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
    for: 0.5 s
