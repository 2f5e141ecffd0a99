name: Lifting the hopper while running latches, and bars the reset until it is back
covers: [guards, reset]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {hopper_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.1 s
  - press: reset_button
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: guard_open}
    for: 0.5 s
  - set: {hopper_guard_open: off}
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: guard_open}
    for: 1 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
