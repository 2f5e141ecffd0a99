name: After a completed ramp it starts again at once
covers: [run-down]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - wait: 0.2 s
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {drive_command: forward, cause: none}
