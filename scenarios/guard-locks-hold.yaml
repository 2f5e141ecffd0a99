format: 2
name: A guard stays locked until the cutters stand
covers: [guard-locks]
use: common.yaml
needs: {safety.guard_locks: on}
routines:
  try:
    - set: {hopper_guard_open: on}
    - expect: {hopper_guard_open: off, hopper_guard_locked: on, gear_guard_locked: on, guard_unlock: off}
cases:
  stop:
    after stop:
      steps: [{set: {stop_button: on}}]
    after the emergency stop:
      steps: [{set: {estop: on}}]
    after key off:
      steps: [{set: {power_key: off}}]
steps:
  - do: run
  - do: try
  - do: stop
  - do: try
  - expect: {guard_unlock: off, hopper_guard_locked: on}
    for: 50 % * min(coast(run_speed), ramp_down(run_speed))
  - expect: {cutter_rpm: 0, hopper_guard_locked: off, gear_guard_locked: off}
    within: ramp_down(run_speed) + run_down + settling
  - set: {hopper_guard_open: on}
  - expect: {hopper_guard_open: on}
