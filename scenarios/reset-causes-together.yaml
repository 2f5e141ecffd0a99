name: Of causes that come together, the emergency stop is named
covers: [reset, estop]
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {hopper_guard_open: on, estop: on}
  - inject: mains_phase_loss
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
    within: 0.2 s
  - expect: {drive_state: fault, drive_fault: PHF}
    within: 1 s
  - set: {hopper_guard_open: off, estop: off}
  - clear: mains_phase_loss
  - press: reset_button
  - expect: {lamp_red: off, siren: off, state: ready, cause: none}
    within: 1 s
