name: Stop cancels a wait, even during the restart warning
covers: [stop-wins, line]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {downstream_ready: off}
  - expect: {contactor: off, cutter_rpm: 0, state: waiting, cause: downstream}
    within: 2 s
  - set: {downstream_ready: on}
  - expect: {siren: on, state: waiting}
    within: 0.5 s
  - press: stop_button
  - expect: {contactor: off, siren: off, lamp_green: off, feed_enable: off, state: ready, cause: stop_button}
    for: 3 s
