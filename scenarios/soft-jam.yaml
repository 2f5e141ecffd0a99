name: A soft jam clears with one reversal
covers: [jam-trip, jam-reverse]
seed: 7
steps:
  - load: {material: PP, mass: 10 kg}
  - set: {power_key: on, selector: 4}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: {min: 155, max: 165}}
    within: 4 s
  - inject: soft_jam
  - expect: {lamp_amber: on}
    not_before: 3 s
    within: 4 s
  - expect: {drive_command: forward, lamp_green: on}
    within: 8 s
  - expect: {siren: off, reversals: 1}
    for: 10 s
