name: A broken selector cancels the jam cycle
covers: [stop-wins, supervision]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - inject: selector_broken
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: selector}
    within: 2 s
  - clear: selector_broken
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 3 s
