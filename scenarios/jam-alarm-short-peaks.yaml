name: Peaks of 0.9 s in reverse raise no alarm
covers: [jam-alarm, jam-reverse]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - wait: 0.6 s
  - set: {extra_torque: 260}
  - expect: {motor_current: {min: 13.7}, lamp_red: off}
    within: 0.1 s
    for: 0.89 s
  - set: {extra_torque: 0}
  - wait: 0.3 s
  - set: {extra_torque: 260}
  - expect: {motor_current: {min: 13.7}, lamp_red: off}
    within: 0.1 s
    for: 0.89 s
  - set: {extra_torque: 0}
  - expect: {drive_command: forward, state: running}
    within: 6 s
