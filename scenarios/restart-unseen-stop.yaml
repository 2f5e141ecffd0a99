format: 2
name: A stop that the PLC could not see is followed by no restart
covers: [deliberate-start]
use: common.yaml
cases:
  moment:
    running:
      except: [the stop button]
    in the dwell of the jam cycle:
      skip: {if: control.dwell_time < 0.35 s, because: the dwell is shorter than the outage}
      steps:
        - inject: soft_jam
        - expect: {drive_command: stop, drive_hz: 0, state: jam_stopping}
          within: control.trip_time + ramp_down(run_speed) + 2 s
    waiting:
      steps:
        - set: {line_mode: on, downstream_ready: off}
        - expect: {contactor: off, cutter_rpm: 0, state: waiting}
          within: ramp_down(run_speed) + 1 s
        - set: {downstream_ready: on}
        - wait: 0.5 s
  control:
    the emergency stop:
      covers: [estop]
      steps: [{set: {estop: on}}, {wait: 0.15 s}, {set: {estop: off}}]
    a guard:
      covers: [guards]
      skip: {if: safety.guard_locks, because: the guard is locked}
      steps: [{set: {gear_guard_open: on}}, {wait: 0.15 s}, {set: {gear_guard_open: off}}]
    the stop button:
      covers: [stop-wins]
      steps:
        - set: {stop_button: on}
        - wait: 0.15 s
        - set: {stop_button: off}
        - clear: io_link_loss
        - clear: drive_link_loss
        - expect: {drive_command: stop, contactor: off, cause: [io_gap, io_link, drive_link, drive_fault]}
          within: soon + early
steps:
  - do: run
  - do: moment
  - inject: io_link_loss
  - inject: drive_link_loss
  - wait: 0.05 s
  - do: control
  - clear: io_link_loss
  - clear: drive_link_loss
  - expect: {motor_torque: 0, cutter_rpm: 0}
    within: coast(105 % * run_speed) + 0.1 s  # a heavy machine overshoots as it runs up
    for: control.dwell_time + 3 s
