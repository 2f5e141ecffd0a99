name: Three seconds of overcurrent end a jog, with no latch and no reversal
covers: [maintenance, jam-trip]
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - inject: hard_jam
  - expect: {drive_command: stop, state: stopping}
    not_before: 2.95 s
    within: 3.3 s
  - expect: {contactor: off, lamp_red: off, drive_command: stop, state: maintenance, reversals: 0}
    within: 1 s
    for: 2 s
