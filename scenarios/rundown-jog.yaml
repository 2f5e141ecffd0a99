name: After key off, a jog is refused at 4.7 s and taken at 5.3 s
covers: [run-down, maintenance]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {power_key: off}
  - expect: {contactor: off, state: off}
    within: 0.2 s
  - set: {power_key: on, maintenance_key: on}
  - wait: 4.7 s
  - set: {jog_forward: on}
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 0.2 s
  - set: {jog_forward: off}
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 0.4 s
  - set: {jog_forward: on}
  - expect: {contactor: on, state: starting}
    within: 0.1 s
