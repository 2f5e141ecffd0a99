name: A welded contactor latches half a second after it should open
covers: [supervision, reset]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: contactor_welded
  - set: {stop_button: on}
  - expect: {contactor: off, contactor_closed: on}
    within: 2 s
  - expect: {lamp_red: on, drive_command: stop, state: emergency, cause: contactor}
    not_before: 0.45 s
    within: 0.7 s
  - set: {stop_button: off}
  - press: reset_button
  - expect: {lamp_red: on, contactor: off, state: emergency, cause: contactor}
    for: 0.5 s
  - clear: contactor_welded
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
