name: The return of the mains starts nothing, even with start stuck
covers: [deliberate-start, run-down]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: start_button_stuck
  - inject: mains_loss
  - expect: {drive_command: stop, contactor: off, lamp_green: off, cutter_rpm: 0}
    within: 2 s
  - clear: mains_loss
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: watchdog}
    within: 2 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 6 s
  - clear: start_button_stuck
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
