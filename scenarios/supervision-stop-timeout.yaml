name: A stop that is 2 s late latches
covers: [supervision]
steps:
  - keypad: {dEC: 30 s}  # from 90 rpm the ramp should take 0.45 s
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {stop_button: on}
  - expect: {contactor: off, lamp_red: on, state: emergency, cause: drive_timeout}
    not_before: 2.35 s
    within: 2.7 s
    for: 0.5 s
