name: A stuck start button starts nothing at key on, or after a stop
covers: [deliberate-start]
steps:
  - load: {material: PP, mass: 5 kg}
  - inject: start_button_stuck
  - wait: 0.2 s
  - set: {power_key: on}
  - wait: 0.2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1 s
  - clear: start_button_stuck
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: start_button_stuck
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1 s
