name: DC injection at standstill is not taken for a jam
covers: [jam-trip, jam-alarm]
machine: {control.dwell_time: 2 s}  # only a dwell longer than reverse_trip_time can show it
steps:
  - keypad: {AdC: 2, SdC1: 16 A}
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 7 s
  - expect: {drive_command: stop, state: reverse_stopping}
    within: 3.5 s
  - expect: {drive_hz: 0, motor_current: {min: 15}, lamp_red: off, state: reverse_stopping}
    within: 1 s
    for: 1.5 s
  - expect: {drive_command: forward, state: running}
    within: 6 s
