name: A current just below the trip current never trips
covers: [jam-trip]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - wait: 0.5 s
  - set: {extra_torque: 230}
  - expect: {drive_command: forward, motor_current: {min: 13, max: 13.6}, state: running}
    within: 0.2 s
    for: 5 s
