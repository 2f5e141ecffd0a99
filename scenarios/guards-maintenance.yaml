name: In maintenance an open guard blocks a jog, and latches during one
covers: [guards, maintenance, deliberate-start]
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {gear_guard_open: on}
  - wait: 0.2 s
  - set: {jog_forward: on}
  - expect: {contactor: off, lamp_red: off, state: maintenance}
    for: 0.5 s
  - set: {gear_guard_open: off}  # the jog button is still held
  - expect: {contactor: off, drive_command: stop, state: maintenance}
    for: 0.5 s
  - set: {jog_forward: off}
  - wait: 0.2 s
  - set: {jog_reverse: on}
  - expect: {drive_command: reverse, state: jogging}
    within: 3 s
  - set: {hopper_guard_open: on}
  - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: guard_open}
    within: 0.2 s
    for: 0.5 s
