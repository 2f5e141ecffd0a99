name: An open guard only blocks the start, and closing it starts nothing
covers: [guards, deliberate-start]
steps:
  - set: {hopper_guard_open: on}
  - wait: 0.2 s
  - set: {power_key: on}
  - wait: 0.2 s
  - set: {start_button: on}
  - expect: {contactor: off, lamp_red: off, state: ready}
    for: 0.5 s
  - set: {hopper_guard_open: off}  # start is still held
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.5 s
  - set: {start_button: off, gear_guard_open: on}
  - press: start_button
  - expect: {contactor: off, lamp_red: off, state: ready}
    for: 0.5 s
  - set: {gear_guard_open: off}
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.5 s
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
