name: It waits for a busy downstream, warns for 2 s and restarts
covers: [line, deliberate-start]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {downstream_ready: off}
  - expect: {contactor: off, cutter_rpm: 0, state: waiting, cause: downstream}
    within: 2 s
  - expect: {contactor: off, siren: off, feed_enable: on, state: waiting}
    for: 2.5 s
  - set: {downstream_ready: on}
  - expect: {siren: on, state: waiting}
    within: 0.5 s
  - expect: {siren: off, contactor: off, state: waiting}  # a chirp, not an alarm
    within: 1 s
  - expect: {drive_command: forward, siren: off, state: running, cause: none}
    within: 4 s
