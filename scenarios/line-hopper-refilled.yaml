name: It waits on an empty hopper, and restarts above 10 %, not below
covers: [line, hopper-empty]
steps:
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {contactor: off, feed_enable: on, state: waiting, cause: hopper_empty}
    not_before: 9.5 s
    within: 12 s
  - load: {material: PP, mass: 1.45 kg}
  - expect: {hopper_level: {min: 8.5, max: 9}, contactor: off, siren: off, state: waiting}
    for: 3 s
  - load: {material: PP, mass: 0.5 kg}
  - expect: {hopper_level: {min: 11.5, max: 12}, contactor: on, state: starting}
    not_before: 2 s
    within: 3.5 s
