name: The emergency stop latches in maintenance, at rest and in a jog
covers: [estop, maintenance, reset]
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {estop: off}
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: maintenance, cause: none}
    within: 1 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {estop: off}  # the jog button is still held
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: maintenance, cause: none}
    within: 1 s
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 5.5 s
