name: Opening a guard while waiting latches
covers: [guards, line]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {downstream_ready: off}
  - expect: {contactor: off, cutter_rpm: 0, state: waiting, cause: downstream}
    within: 2 s
  - set: {hopper_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.2 s
  - set: {hopper_guard_open: off, downstream_ready: on}
  - expect: {contactor: off, drive_command: stop, state: emergency}
    for: 2.5 s
