name: Acknowledging silences the siren and nothing else; the next alarm sounds again
covers: [tower]
steps:
  - set: {power_key: on, estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {estop: off}
  - expect: {siren: on}
    for: 1 s
  - press: acknowledge_button
  - expect: {siren: off, lamp_red: on, contactor: off, state: emergency, cause: estop}
    for: 1 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - expect: {siren: on}
    for: 0.5 s
