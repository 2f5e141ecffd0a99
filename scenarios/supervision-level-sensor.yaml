name: A broken level sensor gives a normal stop and blocks the start
covers: [supervision]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: level_sensor_broken
  - expect: {drive_command: stop, contactor: on, state: stopping, cause: level_sensor}
    within: 1 s
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: level_sensor}
    within: 2 s
  - press: start_button
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.5 s
  - clear: level_sensor_broken
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1 s
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
