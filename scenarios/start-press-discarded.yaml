name: A start pressed during a stop is discarded
covers: [deliberate-start]
steps:
  - set: {power_key: on, selector: 10}
  - press: start_button
  - expect: {cutter_rpm: {min: 294}, state: running}
    within: 4 s
  - press: stop_button
  - press: start_button
  - expect: {drive_command: stop, contactor: on, state: stopping}
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1.5 s
