name: After an earth fault, a power cycle and a reset bring the machine back
covers: [supervision, reset]
steps:
  - set: {power_key: on}
  - inject: earth_fault
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: drive_fault}
    within: 0.3 s
  - inject: mains_loss
  - clear: earth_fault
  - wait: 1 s
  - clear: mains_loss
  - expect: {drive_fault: none, lamp_red: on, state: emergency, cause: drive_fault}
    within: 2 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
