name: Stop cancels a start that is under way
covers: [stop-wins]
steps:
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {start_button: on}
  - expect: {contactor: on, state: starting}
    within: 0.2 s
  - set: {stop_button: on}
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - set: {stop_button: off}  # start is still held
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1 s
