name: A jog runs at 65 rpm either way, only while its button is held
covers: [maintenance, tower, deliberate-start]
steps:
  - set: {selector: 8}
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {contactor: on, state: starting}
    within: 0.1 s
  - expect: {cutter_rpm: {min: 63, max: 67}, lamp_green: on, lamp_amber: off, state: jogging}
    within: 3 s
    for: 1 s
  - set: {jog_forward: off}
  - expect: {drive_command: stop, contactor: on, state: stopping}
    within: 0.1 s
  - expect: {contactor: off, cutter_rpm: 0, lamp_green: off, state: maintenance}
    within: 1 s
  - wait: 0.3 s
  - set: {jog_reverse: on}
  - expect: {cutter_rpm: {min: -67, max: -63}, lamp_amber: on, lamp_green: off, state: jogging}
    within: 3 s
    for: 1 s
  - set: {jog_reverse: off}
  - expect: {contactor: off, cutter_rpm: 0, lamp_amber: off, state: maintenance}
    within: 1 s
