name: A contactor that takes 0.35 s is no fault
covers: [supervision]
machine: {plant.contactor_close_time: 0.35 s, plant.contactor_open_time: 0.35 s}
steps:
  - set: {power_key: on}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - press: stop_button
  - expect: {contactor: off, cutter_rpm: 0, lamp_red: off, state: ready, cause: stop_button}
    within: 2 s
  - expect: {lamp_red: off, state: ready}
    for: 1 s
