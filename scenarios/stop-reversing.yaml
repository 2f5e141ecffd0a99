name: Stop while reversing cancels the resume; the lamp is amber until the cutters stand
covers: [stop-wins, tower]
steps:
  - load: {material: PP, mass: 5 kg}
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: soft_jam
  - expect: {drive_command: reverse, state: reversing}
    within: 5 s
  - expect: {cutter_rpm: {max: -88}}
    within: 1 s
  - set: {stop_button: on}
  - expect: {drive_command: stop, state: stopping, cause: stop_button}
    within: 0.2 s
  - expect: {lamp_amber: on, lamp_green: off, cutter_rpm: {max: -1}, state: stopping}
    for: 0.25 s
  - set: {stop_button: off}
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 2 s
