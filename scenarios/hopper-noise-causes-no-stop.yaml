name: A level of 2 % keeps it running, through noise and lost echoes
covers: [hopper-empty]
machine: {plant.level_noise: 3 %, plant.lost_echoes: 10 %}
steps:
  - load: {material: PP, mass: 0.33 kg}
  - inject: hopper_bridge  # holds the level where it is
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 13 s
