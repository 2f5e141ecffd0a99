name: A drive that will not be enabled latches 2 s into the start
covers: [supervision]
steps:
  - keypad: {nSt: 129}  # freewheel stop on terminal LI1, which is not wired
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {start_button: on}
  - expect: {contactor: on, state: starting}
    within: 0.2 s
  - expect: {contactor: off, lamp_red: on, state: emergency, cause: drive_timeout}
    not_before: 1.9 s
    within: 2.3 s
    for: 0.5 s
