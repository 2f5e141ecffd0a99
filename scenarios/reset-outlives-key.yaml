name: The latch outlives the power key, and comes back unacknowledged
covers: [reset, stop-wins, tower]
steps:
  - set: {power_key: on, estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {estop: off}
  - press: acknowledge_button
  - set: {power_key: off}
  - expect: {lamp_red: off, siren: off, state: off, cause: estop}
    within: 0.1 s
  - press: reset_button  # ignored with the key off
  - wait: 0.2 s
  - set: {power_key: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: estop}
    for: 0.5 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
