format: 2
name: The safety relay stays out until a person presses a button
covers: [deliberate-start]
use: common.yaml
cases:
  control:
    after the emergency stop:
      covers: [estop]
      steps: [{set: {estop: on}}, {wait: settling}, {set: {estop: off}}]
    after a guard:
      covers: [guards]
      skip: {if: safety.guard_locks, because: the guard is locked}
      steps: [{set: {hopper_guard_open: on}}, {wait: settling}, {set: {hopper_guard_open: off}}]
steps:
  - do: run
  - do: control
  - expect: {safety_relay: off, contactor_closed: off}
    within: settling
    for: run_down
  - do: reset
  - expect: {safety_relay: on, contactor_closed: off}
    for: 0.5 s
  - do: start
