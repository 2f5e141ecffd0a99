name: The feed stops at 90 % and comes back at 70 %
covers: [line]
machine: {plant.specific_energy: 1.5 Wh/kg}  # so that the level falls in seconds
steps:
  - load: {material: PP, mass: 13.5 kg}
  - inject: hopper_bridge
  - set: {power_key: on, line_mode: on, selector: 7, conveyor_rate: 1000}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {feed_enable: on}
  - expect: {feed_enable: off}
    within: 8 s
  - expect: {hopper_level: {min: 88, max: 93}}
  - clear: hopper_bridge
  - expect: {feed_enable: on, state: running}
    within: 15 s
  - expect: {hopper_level: {min: 67, max: 72}}
