name: Key off drops every output at once, and key on starts nothing
covers: [stop-wins, deliberate-start]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {feed_enable: on}
  - set: {power_key: off}
  - expect: {drive_command: stop, contactor: off, lamp_green: off, feed_enable: off, state: off, cause: power_key}
    within: 0.1 s
  - wait: 0.3 s
  - set: {power_key: on}
  - wait: 0.2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 5.5 s
