# Frozen: every later release must read this file as it stands.
format: 1
name: "Todo el formato: versión 1"
covers: [jam-trip, jam-reverse]
seed: 7
machine:
  control.max_reversals: 2
  control: {trip_time: 2500ms}
steps:
  - keypad: {dEC: 1.2 s}
  - load: {material: PP, mass: 2500 g}
  - set: {power_key: on, selector: 4, extra_torque: 5 Nm}
  - press: start_button
  - expect: {lamp_green: yes, cutter_rpm: {min: 155, max: 165}}
    within: 4 s
  - inject: tramp_metal
  - expect: &amber {lamp_amber: true}
    not_before: 2,5 s
    within: 0.1 min
  - clear: tramp_metal
  - expect: *amber
  - expect:
      state: [running, off]
      reversals: 1
    within: 8
    for: 1 s
  - wait: 1 s
