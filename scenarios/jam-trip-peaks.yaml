name: Peaks of 2.9 s never trip, one after another
covers: [jam-trip]
steps:
  - load: {material: PP, mass: 5 kg}
  - inject: hopper_bridge  # nothing reaches the cutters, so the load is steady
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - wait: 0.5 s
  - set: {extra_torque: 260}
  - expect: {drive_command: forward, motor_current: {min: 13.7}, state: running}
    within: 0.1 s
    for: 2.89 s
  - set: {extra_torque: 0}
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 0.3 s
  - set: {extra_torque: 260}
  - expect: {drive_command: forward, motor_current: {min: 13.7}, state: running}
    within: 0.1 s
    for: 2.89 s
  - set: {extra_torque: 0}
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 0.3 s
  - set: {extra_torque: 260}
  - expect: {drive_command: forward, motor_current: {min: 13.7}, state: running}
    within: 0.1 s
    for: 2.89 s
  - set: {extra_torque: 0}
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 0.3 s
  - expect: {drive_command: forward, reversals: 0}
