name: The emergency stop cuts a ramp short, and overwrites its cause
covers: [estop]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {stop_button: on}
  - expect: {drive_command: stop, state: stopping, cause: stop_button}
    within: 0.2 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
    for: 0.5 s
