name: Half a second without the I/O latches, and its return starts nothing
covers: [supervision, deliberate-start]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: io_link_loss
  - expect: {drive_command: stop, state: emergency, cause: io_link}
    not_before: 0.4 s
    within: 0.7 s
  - set: {start_button: on}
  - wait: 0.5 s
  - clear: io_link_loss
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: io_link}
    within: 2 s
  - wait: 0.3 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 5 s
