name: After a PLC boot, start is refused for the run-down time
covers: [run-down]
steps:
  - set: {power_key: on}
  - inject: plc_halt
  - wait: 0.2 s
  - clear: plc_halt
  - wait: 2 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - wait: 2.3 s
  - press: start_button  # 4.7 s after the boot
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1.5 s
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
