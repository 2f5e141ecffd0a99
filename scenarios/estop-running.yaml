name: The emergency stop latches while running, and reset starts nothing
covers: [estop, reset, deliberate-start, tower]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.1 s
  - expect: {lamp_green: off, lamp_amber: off, motor_torque: 0}
    within: 0.1 s
  - set: {estop: off}
  - press: start_button
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: estop}
    for: 1 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 5 s
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
