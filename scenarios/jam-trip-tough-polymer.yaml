name: Polyamide-imide stalls the machine unaided
covers: [jam-trip, jam-reverse]
steps:
  - load: {material: PAI, mass: 10 kg}
  - set: {power_key: on, selector: 4}
  - press: start_button
  - expect: {motor_current: {min: 13.7}, state: running}
    within: 4 s
  - expect: {drive_command: reverse, drive_fault: none, state: reversing}
    within: 8 s
