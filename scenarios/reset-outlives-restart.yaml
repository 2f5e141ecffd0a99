name: The latch and its cause outlive a PLC restart
covers: [reset]
steps:
  - set: {power_key: on, estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {estop: off}
  - inject: mains_loss
  - wait: 1 s
  - set: {reset_button: on}  # held through the boot
  - clear: mains_loss
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 2 s
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: estop}
    for: 1 s
  - set: {reset_button: off}
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
