name: Opening the gear cover while running latches
covers: [guards]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {gear_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.1 s
  - set: {gear_guard_open: off}
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: guard_open}
    for: 1 s
