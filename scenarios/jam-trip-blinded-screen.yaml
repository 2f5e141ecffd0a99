name: A blinded screen raises the load until it trips
covers: [jam-trip]
steps:
  - load: {material: PC, mass: 10 kg}
  - set: {power_key: on, selector: 7}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - inject: screen_blinded
  - expect: {lamp_amber: on, state: jam_stopping}
    not_before: 5 s
    within: 25 s
