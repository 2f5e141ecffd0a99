name: Reset held for 2 s in ready tests the lamps and the siren
covers: [tower]
steps:
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {reset_button: on}
  - expect: {lamp_green: off, lamp_amber: off, lamp_red: off, siren: off}
    for: 1.9 s
  - expect: {lamp_green: on, lamp_amber: on, lamp_red: on, siren: on, contactor: off, state: ready}
    within: 0.3 s
    for: 0.3 s
  - set: {reset_button: off}
  - expect: {lamp_green: off, lamp_amber: off, lamp_red: off, siren: off, state: ready}
    within: 0.2 s
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - set: {reset_button: on}
  - expect: {lamp_amber: off, lamp_red: off, siren: off, state: running}
    for: 2.5 s
