format: 2
use: common.yaml
name: Overcurrent for the trip time ends a jog, with no latch and no reversal
covers: [maintenance, jam-trip]
steps:
  - do: [bears_stalls, maintain, jog_forward]
  - wait: 0.5 s  # a heavy machine runs up above the trip current
  - inject: hard_jam
  - expect: {drive_command: stop, state: stopping}
    not_before: control.trip_time - 0.05 s
    within: control.trip_time + 0.1 s + soon
  - expect: {contactor: off, lamp_red: off, drive_command: stop, state: maintenance, reversals: 0}
    within: stopping
    for: control.dwell_time + 1 s
