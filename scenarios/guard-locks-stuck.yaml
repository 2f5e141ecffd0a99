format: 2
name: A lock that does not open raises an alarm, since its contact may be bridged
covers: [guard-locks]
use: common.yaml
needs: {safety.guard_locks: on}
steps:
  - do: run
  - inject: guard_locks_stuck
  - press: stop_button
  - expect: {lamp_red: on, hopper_guard_locked: on, state: emergency, cause: guard_lock}
    within: ramp_down(run_speed) + run_down + 1.5 s
  - clear: guard_locks_stuck
  - wait: settling
  - do: reset
