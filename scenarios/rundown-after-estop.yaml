name: After an emergency stop, start is refused at 4.7 s and taken at 5.3 s
covers: [run-down, deliberate-start]
steps:
  - set: {power_key: on, selector: 10}
  - press: start_button
  - expect: {cutter_rpm: {min: 294}, state: running}
    within: 4 s
  - set: {estop: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - set: {estop: off}
  - press: reset_button
  - expect: {cutter_rpm: {min: 200}, drive_hz: 0, lamp_red: off, state: ready}  # the drive cannot see them coast
  - wait: 4.3 s
  - press: start_button
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.3 s
  - press: start_button
  - expect: {contactor: on, state: [starting, running]}
