name: The feed stops with an overcurrent, and stays off through the jam cycle
covers: [line, jam-trip]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, line_mode: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {feed_enable: on}
  - inject: soft_jam
  - expect: {feed_enable: off, drive_command: forward, state: running}
    within: 0.3 s
  - expect: {feed_enable: off}
    for: 7 s
  - expect: {feed_enable: on, drive_command: forward, state: running}
    within: 2 s
