name: The maintenance key gives a normal stop, and start then does nothing
covers: [maintenance]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {maintenance_key: on}
  - expect: {drive_command: stop, contactor: on, state: stopping, cause: maintenance_key}
    within: 0.1 s
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: maintenance, cause: maintenance_key}
    within: 2 s
  - wait: 0.2 s
  - set: {start_button: on}
  - expect: {contactor: off, lamp_green: off, lamp_amber: off, state: maintenance}
    for: 1 s
  - set: {maintenance_key: off}  # start is still held
  - wait: 0.2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1 s
