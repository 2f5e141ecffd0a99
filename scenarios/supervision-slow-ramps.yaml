name: A slow run-up is no fault, nor is a stop that ends 1.7 s late
covers: [supervision]
steps:
  - keypad: {ACC: 12 s, dEC: 7 s}
  - set: {power_key: on}
  - press: start_button
  - expect: {cutter_rpm: {min: 89}, lamp_red: off, state: running}
    not_before: 3 s
    within: 6 s
  - set: {stop_button: on}
  - expect: {contactor: off, lamp_red: off, state: ready, cause: stop_button}
    not_before: 2 s
    within: 2.5 s
