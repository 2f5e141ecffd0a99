name: An earth fault latches, and no reset clears it
covers: [supervision, reset]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: earth_fault
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: drive_fault}
    within: 0.3 s
  - clear: earth_fault
  - press: reset_button
  - expect: {drive_fault: SCF, lamp_red: on, state: emergency}
    for: 1.5 s
