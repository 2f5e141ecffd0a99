name: A quarter of a second without either link stops nothing
covers: [supervision]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: drive_link_loss
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 0.25 s
  - clear: drive_link_loss
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 1 s
  - inject: io_link_loss
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 0.25 s
  - clear: io_link_loss
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 1 s
