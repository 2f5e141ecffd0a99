name: Both buttons end a jog, and both must be released before the next
covers: [maintenance]
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - set: {jog_reverse: on}
  - expect: {drive_command: stop, state: stopping}
    within: 0.2 s
  - expect: {contactor: off, state: maintenance}
    within: 1 s
  - set: {jog_forward: off}
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 0.7 s
  - set: {jog_forward: on}
  - wait: 0.2 s
  - set: {jog_reverse: off}
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 0.7 s
  - set: {jog_forward: off}
  - wait: 0.2 s
  - set: {jog_forward: on, jog_reverse: on}
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 0.7 s
