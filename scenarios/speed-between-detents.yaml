name: The gap between two detents causes no blip and no fault
covers: [speed, supervision]
steps:
  - set: {power_key: on, selector: 5}
  - press: start_button
  - expect: {cutter_rpm: {min: 180}, state: running}
    within: 3 s
  - wait: 0.5 s
  - inject: selector_broken  # the wiper is off its track
  - expect: {cutter_rpm: {min: 180, max: 187}, state: running}
    for: 0.2 s
  - set: {selector: 6}
  - clear: selector_broken
  - expect: {drive_command: forward, cutter_rpm: {min: 180, max: 211}, state: running}
    for: 1.5 s
  - expect: {cutter_rpm: {min: 202.5, max: 211}}
