name: The maintenance key cancels a wait
covers: [stop-wins, maintenance, line]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {downstream_ready: off}
  - expect: {contactor: off, cutter_rpm: 0, state: waiting, cause: downstream}
    within: 2 s
  - set: {maintenance_key: on}
  - expect: {lamp_green: off, feed_enable: off, state: maintenance}
    within: 0.2 s
  - wait: 0.2 s
  - set: {maintenance_key: off, downstream_ready: on}
  - wait: 0.2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 3 s
