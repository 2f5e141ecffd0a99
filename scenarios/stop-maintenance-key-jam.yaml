name: The maintenance key cancels the jam cycle
covers: [stop-wins, maintenance]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - set: {maintenance_key: on}
  - expect: {drive_command: stop, state: stopping, cause: maintenance_key}
    within: 0.2 s
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: maintenance, cause: maintenance_key}
    within: 2 s
  - set: {maintenance_key: off}
  - wait: 0.2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 2 s
