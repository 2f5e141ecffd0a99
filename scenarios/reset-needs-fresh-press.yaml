name: Reset does nothing while the cause stands, nor when held until it goes
covers: [reset]
steps:
  - set: {power_key: on, estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {reset_button: on}
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: estop}
    for: 0.5 s
  - set: {estop: off}
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: estop}
    for: 1.5 s
  - set: {reset_button: off}
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
