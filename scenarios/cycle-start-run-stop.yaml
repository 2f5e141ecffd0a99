name: A normal start, run and stop
covers: [tower, deliberate-start, stop-wins]
steps:
  - load: {material: PP, mass: 5 kg}
  - expect: {lamp_green: off, lamp_amber: off, lamp_red: off, siren: off, contactor: off, state: off}
  - set: {power_key: on, selector: 7}
  - wait: 0.3 s
  - expect: {lamp_green: off, lamp_amber: off, lamp_red: off, siren: off, contactor: off, state: ready}
    for: 0.5 s
  - set: {start_button: on}
  - expect: {contactor: on, lamp_green: on, state: starting}
    within: 0.1 s
  - expect: {drive_command: forward, state: running, cause: none}
    within: 2 s
  - set: {start_button: off}
  - expect: {lamp_green: on, lamp_amber: off, lamp_red: off, siren: off, output_kg: {min: 0.01}, state: running}
    within: 4 s
    for: 1 s
  - set: {stop_button: on}
  - expect: {drive_command: stop, state: stopping, cause: stop_button}
    within: 0.1 s
  - expect: {contactor: on, drive_state: operation_enabled, lamp_green: on, state: stopping}  # a ramp, not a freewheel
    for: 0.8 s
  - set: {stop_button: off}
  - expect: {contactor: off, cutter_rpm: 0, lamp_green: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {drive_state: [switch_on_disabled, ready_to_switch_on, switched_on]}
    within: 0.3 s
