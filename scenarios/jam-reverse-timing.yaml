name: "The jam cycle: stop, dwell, 3 s in reverse, stop, dwell, forward"
covers: [jam-reverse, direction-change, tower]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on, selector: 4}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {lamp_amber: on, drive_command: stop, state: jam_stopping}
    within: 4 s
  - expect: {drive_hz: 0}
    within: 1 s
  - expect: {drive_command: reverse, lamp_amber: on, lamp_green: off, state: reversing, cause: none}
    not_before: 0.5 s
    within: 1 s
  - expect: {drive_command: stop, lamp_amber: on, cutter_rpm: {min: -92, max: -88}, state: reverse_stopping}
    not_before: 2.9 s
    within: 3.1 s
  - expect: {drive_hz: 0, lamp_amber: on, contactor: on}
    within: 1 s
  - expect: {drive_command: forward, lamp_green: on, lamp_amber: off, state: running, cause: none, reversals: 1}
    not_before: 0.5 s
    within: 1 s
  - expect: {cutter_rpm: {min: 156, max: 164}}
    within: 2 s
