name: An empty machine may be started, and runs for 10 s
covers: [hopper-empty]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {drive_command: forward, state: running}
    within: 2 s
  - expect: {drive_command: stop, state: stopping, cause: hopper_empty}
    not_before: 9.7 s
    within: 10.3 s
