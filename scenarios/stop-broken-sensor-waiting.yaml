name: A broken level sensor cancels a wait
covers: [stop-wins, supervision, line]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {downstream_ready: off}
  - expect: {contactor: off, cutter_rpm: 0, state: waiting, cause: downstream}
    within: 2 s
  - inject: level_sensor_broken
  - expect: {feed_enable: off, lamp_green: off, state: ready, cause: level_sensor}
    within: 1 s
  - clear: level_sensor_broken
  - set: {downstream_ready: on}
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 3 s
