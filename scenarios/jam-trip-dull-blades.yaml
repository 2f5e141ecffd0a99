name: Dull blades jam on a polymer that sharp ones cut
covers: [jam-trip]
steps:
  - load: {material: PET, mass: 10 kg}
  - set: {power_key: on, selector: 4}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 88}, state: running}
    within: 3 s
  - expect: {drive_command: forward, lamp_amber: off, state: running}
    for: 5 s
  - inject: dull_blades
  - expect: {lamp_amber: on, state: jam_stopping}
    not_before: 2.95 s
    within: 4 s
