name: A long overload below the trip current ends in the drive's OLF
covers: [supervision]
machine: {drive.thermal_time: 4 s}  # so that the motor heats in seconds
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {extra_torque: 220}
  - expect: {drive_fault: OLF, reversals: 0}
    not_before: 2 s
    within: 8 s
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: drive_fault}
    within: 0.3 s
    for: 0.5 s
