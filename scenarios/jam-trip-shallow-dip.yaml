name: A dip of less than 5 % is no break in the overcurrent
covers: [jam-trip]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - wait: 0.5 s
  - set: {extra_torque: 260}
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 1.5 s
  - set: {extra_torque: 237}
  - expect: {motor_current: {min: 13.1, max: 13.6}}
    within: 0.1 s
    for: 0.5 s
  - set: {extra_torque: 260}
  - expect: {lamp_amber: on, state: jam_stopping}
    within: 1.2 s
