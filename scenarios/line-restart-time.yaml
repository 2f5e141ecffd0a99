name: The restart needs 2 s without a break
covers: [line]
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
  - expect: {contactor: off, drive_command: stop, state: waiting}
    for: 1.8 s
  - set: {downstream_ready: off}
  - expect: {contactor: off, drive_command: stop, state: waiting}
    for: 0.5 s
  - set: {downstream_ready: on}
  - expect: {contactor: on, state: starting}
    not_before: 2 s
    within: 2.2 s
