format: 2
name: The guards stay locked while the machine may start by itself
covers: [guard-locks, line]
use: common.yaml
needs: {safety.guard_locks: on}
steps:
  - do: run
  - set: {line_mode: on, downstream_ready: off}
  - expect: {contactor: off, cutter_rpm: 0, state: waiting}
    within: ramp_down(run_speed) + 1 s
  - expect: {guard_unlock: off, hopper_guard_locked: on, gear_guard_locked: on}
    for: run_down
  - press: stop_button
  - expect: {guard_unlock: on, hopper_guard_locked: off, state: ready}
    within: run_down
