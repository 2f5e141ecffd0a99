name: Half a second without the drive latches, and its return starts nothing
covers: [supervision, deliberate-start]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: drive_link_loss
  - expect: {contactor: off, lamp_red: on, state: emergency, cause: drive_link}
    not_before: 0.4 s
    within: 0.7 s
  - press: reset_button
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: drive_link}
    for: 0.5 s
  - clear: drive_link_loss
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: drive_link}
    for: 2 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - expect: {drive_fault: none, contactor: off, state: ready}
    for: 1 s
