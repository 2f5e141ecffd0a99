name: A lost mains phase latches
covers: [supervision, reset]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: mains_phase_loss
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: drive_fault}
    within: 0.3 s
  - expect: {drive_fault: PHF}
  - clear: mains_phase_loss
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: drive_fault}
    for: 1 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - expect: {drive_fault: none}
