name: Ten seconds after the hopper runs empty it stops
covers: [hopper-empty]
steps:
  - load: {material: PP, mass: 1 kg}
  - set: {power_key: on, selector: 4}
  - press: start_button
  - expect: {hopper_level: {max: 1}, state: running}
    within: 4 s
  - expect: {drive_command: stop, state: stopping, cause: hopper_empty}
    not_before: 9.8 s
    within: 11.5 s
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: hopper_empty}
    within: 2 s
  - load: {material: PP, mass: 5 kg}
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 2.5 s
