name: A lasting overcurrent trips between 3 and 3.2 s
covers: [jam-trip, tower]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - wait: 0.5 s
  - set: {extra_torque: 260}
  - expect: {motor_current: {min: 13.7}}
    within: 0.1 s
  - expect: {drive_command: stop, lamp_amber: on, lamp_green: off, state: jam_stopping, cause: none}
    not_before: 2.95 s
    within: 3.2 s
