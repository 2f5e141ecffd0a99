name: Outside line mode there is no feed, and downstream is ignored
covers: [line]
steps:
  - set: {downstream_ready: off, conveyor_rate: 100}
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {drive_command: forward, feed_enable: off, state: running}
    for: 1.5 s
  - set: {downstream_ready: on, line_mode: on}
  - expect: {feed_enable: on, state: running}
    within: 0.2 s
  - set: {line_mode: off}
  - expect: {drive_command: forward, feed_enable: off, state: running}
    within: 0.2 s
    for: 1 s
