name: Opening a guard on jammed cutters latches before they reverse
covers: [guards]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {lamp_amber: on, drive_command: stop, state: jam_stopping}
    within: 4 s
  - set: {hopper_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.2 s
  - set: {hopper_guard_open: off}
  - expect: {contactor: off, drive_command: stop, state: emergency}
    for: 1 s
