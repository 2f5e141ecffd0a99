name: Stop after a reversal cancels the resume
covers: [stop-wins]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - expect: {drive_command: stop, state: reverse_stopping}
    within: 3.5 s
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 2 s
