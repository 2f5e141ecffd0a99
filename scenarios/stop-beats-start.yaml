name: Stop beats start, held first or pressed together
covers: [stop-wins, deliberate-start]
steps:
  - set: {power_key: on, stop_button: on}
  - wait: 0.3 s
  - set: {start_button: on}
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.5 s
  - set: {stop_button: off}  # start is still held
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.5 s
  - set: {start_button: off}
  - wait: 0.2 s
  - set: {start_button: on, stop_button: on}
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.5 s
