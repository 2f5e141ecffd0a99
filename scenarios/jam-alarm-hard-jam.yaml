name: A jam that also holds in reverse latches after 1 s, and can be reset
covers: [jam-alarm, reset, tower]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: hard_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - expect: {motor_current: {min: 13.7}}
    within: 1 s
  - expect: {drive_command: stop, contactor: off, lamp_red: on, lamp_amber: off, siren: on, state: emergency, cause: jam}
    not_before: 0.95 s
    within: 1.2 s
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: jam}
    for: 3 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
