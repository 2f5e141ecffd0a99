name: A jog button held through key on starts nothing
covers: [deliberate-start, maintenance]
steps:
  - set: {maintenance_key: on, jog_reverse: on}
  - expect: {contactor: off, state: off}
    for: 0.3 s
  - set: {power_key: on}
  - wait: 0.2 s
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 1 s
  - set: {jog_reverse: off}
  - wait: 0.2 s
  - set: {jog_reverse: on}
  - expect: {cutter_rpm: {max: -63}, state: jogging}
    within: 3 s
