name: A halted PLC leaves no torque after 1 s, and comes back latched
covers: [dead-plc, deliberate-start]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: plc_halt
  - expect: {motor_torque: 0, contactor_closed: off, drive_command: stop, drive_fault: SLF}
    within: 1 s
  - set: {start_button: on}
  - clear: plc_halt
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: watchdog}
    within: 2 s
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 6 s
