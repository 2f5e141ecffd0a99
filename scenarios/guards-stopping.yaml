name: Opening a guard during a normal stop latches
covers: [guards]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {stop_button: on}
  - expect: {drive_command: stop, state: stopping}
    within: 0.2 s
  - set: {hopper_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.2 s
    for: 0.5 s
