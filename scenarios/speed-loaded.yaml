name: The top speed holds within 2 % under rated torque
covers: [speed]
steps:
  - set: {power_key: on, selector: 10}
  - press: start_button
  - expect: {cutter_rpm: {min: 294, max: 306}, state: running}
    within: 4 s
  - set: {extra_torque: 160}
  - wait: 1 s
  - expect: {cutter_rpm: {min: 294, max: 306}, motor_current: {min: 9.5, max: 11.5}}
    for: 2 s
  - set: {extra_torque: 0, selector: 1}
  - expect: {cutter_rpm: {min: 88.2, max: 91.8}, state: running}
    within: 2 s
