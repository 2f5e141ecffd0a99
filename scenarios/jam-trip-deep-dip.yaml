name: A dip of more than 5 % starts the count afresh
covers: [jam-trip]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - wait: 0.5 s
  - set: {extra_torque: 260}
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 2 s
  - set: {extra_torque: 220}
  - expect: {motor_current: {min: 12.3, max: 12.9}}
    within: 0.1 s
    for: 0.4 s
  - set: {extra_torque: 260}
  - expect: {lamp_amber: on, state: jam_stopping}
    not_before: 2.95 s
    within: 3.2 s
