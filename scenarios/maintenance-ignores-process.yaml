name: Sensors, selector, start and line mode have no effect on a jog
covers: [maintenance, supervision]
steps:
  - inject: level_sensor_broken
  - inject: selector_broken
  - set: {line_mode: on, downstream_ready: off}
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - expect: {cutter_rpm: {min: 63, max: 67}, feed_enable: off, state: jogging}
    for: 1 s
  - clear: level_sensor_broken
  - clear: selector_broken
  - set: {selector: 10}
  - press: start_button
  - expect: {cutter_rpm: {min: 63, max: 67}, feed_enable: off, state: jogging}  # the hopper is empty
    for: 11 s
