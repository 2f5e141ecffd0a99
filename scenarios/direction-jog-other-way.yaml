name: A jog the other way waits for the dwell
covers: [direction-change, maintenance]
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - set: {jog_forward: off}
  - expect: {drive_hz: 0}
    within: 1 s
  - expect: {drive_command: stop}
    for: 0.25 s
  - set: {jog_reverse: on}
  - expect: {drive_command: reverse, state: jogging}
    not_before: 0.25 s
    within: 1 s
