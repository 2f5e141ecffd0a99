name: Stop after a trip cancels the reversal
covers: [stop-wins]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {lamp_amber: on, drive_command: stop, state: jam_stopping}
    within: 4 s
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {drive_command: stop, reversals: 0}
    for: 2 s
