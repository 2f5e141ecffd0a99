name: Stop ends a jog, and the next needs a fresh press
covers: [maintenance, stop-wins]
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: maintenance, cause: stop_button}
    within: 2 s
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 1 s
  - set: {jog_forward: off}
  - wait: 0.2 s
  - set: {jog_forward: on}
  - expect: {drive_command: forward, state: jogging}
    within: 2 s
