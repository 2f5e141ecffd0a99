name: Turning the maintenance key off ends a jog, and jog buttons then do nothing
covers: [maintenance, deliberate-start]
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - set: {maintenance_key: off}
  - expect: {drive_command: stop, contactor: on, state: stopping}
    within: 0.1 s
  - expect: {contactor: off, cutter_rpm: 0, state: ready}
    within: 1 s
  - set: {jog_forward: off}
  - wait: 0.2 s
  - set: {jog_reverse: on}
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 0.5 s
  - set: {maintenance_key: on}  # the jog button is still held
  - wait: 0.2 s
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 1 s
