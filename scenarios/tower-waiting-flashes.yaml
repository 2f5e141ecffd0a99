name: The green lamp flashes while waiting
covers: [tower, line]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {downstream_ready: off}
  - expect: {contactor: off, cutter_rpm: 0, state: waiting, cause: downstream}
    within: 2 s
  - expect: {lamp_green: off, state: waiting}
    within: 1.5 s
  - expect: {lamp_green: on, state: waiting}
    within: 1.5 s
  - expect: {lamp_green: off, lamp_amber: off, lamp_red: off, siren: off, contactor: off, state: waiting}
    within: 1.5 s
