name: A start right after a stopped reversal waits for the dwell
covers: [direction-change]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - wait: 1.5 s
  - press: stop_button
  - expect: {drive_hz: 0}
    within: 1 s
  - expect: {drive_command: stop}
    for: 0.25 s
  - set: {start_button: on}
  - expect: {drive_command: forward, state: running}
    not_before: 0.25 s
    within: 1 s
