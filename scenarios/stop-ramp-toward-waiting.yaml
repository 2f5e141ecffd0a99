name: Stop, or line mode off, cancels a ramp toward waiting
covers: [stop-wins, line]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on, selector: 7}
  - press: start_button
  - expect: {cutter_rpm: {min: 225}, state: running}
    within: 4 s
  - set: {downstream_ready: off}
  - expect: {drive_command: stop, state: stopping, cause: downstream}
    within: 0.3 s
  - set: {downstream_ready: on}
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 2.5 s
  - press: start_button
  - expect: {cutter_rpm: {min: 225}, state: running}
    within: 4 s
  - set: {downstream_ready: off}
  - expect: {drive_command: stop, state: stopping, cause: downstream}
    within: 0.3 s
  - set: {downstream_ready: on, line_mode: off}
  - wait: 0.2 s
  - set: {line_mode: on}
  - expect: {contactor: off, state: ready}
    within: 2 s
    for: 2.5 s
