name: Cutters that come free in reverse and then lock latch the alarm
covers: [jam-alarm]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - expect: {cutter_rpm: {max: -88}}
    within: 1 s
    for: 0.7 s
  - inject: hard_jam
  - expect: {drive_command: stop, contactor: off, lamp_red: on, state: emergency, cause: jam}
    not_before: 0.95 s
    within: 1.3 s
    for: 0.5 s
