name: A noisy drive link stops nothing, and stop still gets through
covers: [supervision, stop-wins]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: drive_link_noise
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 6 s
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
