name: A level of 0.3 % stops it, through noise and lost echoes
covers: [hopper-empty]
steps:
  - load: {material: PP, mass: 0.05 kg}
  - inject: hopper_bridge  # holds the level where it is
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {drive_command: stop, state: stopping, cause: hopper_empty}
    not_before: 9 s
    within: 10.5 s
