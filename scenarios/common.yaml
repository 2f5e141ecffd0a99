# The figures and routines that the bundled scenarios share. A scenario's own `let` beats what stands here.
format: 2

let:
  run_speed: speed(1)
  top_speed: max(speed(1), speed(2), speed(3), speed(4), speed(5), speed(6), speed(7), speed(8), speed(9), speed(10))
  turn: 60 s * 1 rpm / run_speed                   # one revolution of the cutters

  # What a PLC is allowed. The rules give it 0.1 s to answer an input. Times in the notes are the default machine's.
  exchange: 900 s / drive.baud                     # an exchange with the drive is about 900 bits
  poll: max(drive.poll_time, exchange) + 2 * line_delay
  lag: poll + 2 * line_delay + 5 * control.scan_time  # 0.1 s: how old its news of the drive may be
  soon: 0.1 s + lag                                # 0.2 s: to answer the drive, or a timer of its own
  slowness: max(monitors.reaction_time - 0.1 s, 0 s)
  blur: lag + slowness                             # 0.1 s: how far it may misjudge the length of anything
  early: 0.2 s + blur                              # 0.3 s: a press this far from a time is surely before, or after it
  settling: 0.1 s + blur + plant.contactor_open_time + safety.lock_time  # until it can take the next press
  booting: 20 * blur                               # 2 s: to find its devices
  reading_parameters: 50 * blur                    # 5 s: to notice a change at the drive's keypad

  # The longest that each motion may take.
  enabling: 2 s + control.dwell_time + safety.lock_time
  run_up: enabling + ramp_up(run_speed)
  changing_speed: 1 s + max(ramp_up(top_speed), ramp_down(top_speed))
  stopping: 1 s + soon + ramp_down(max(run_speed, control.reverse_rpm, control.jog_rpm))
  run_down: max(control.rundown_time, coast(run_speed)) + 0.5 s
  turning_round: stopping + control.dwell_time
  tripping: 1 s + control.trip_time + blur + ramp_up(run_speed) + turn  # it may have to turn up to the jam first

  # The jam cycle. A short reversal ends before the cutters are up to speed.
  backing_out: ramp_up(control.reverse_rpm) + lag
  backing_speed: control.reverse_rpm * min(1, 70 % * control.reverse_time / backing_out)
  jam_cycle: >-
    control.trip_time + control.dwell_time + control.reverse_time + ramp_down(control.reverse_rpm) + control.dwell_time
    + ramp_up(run_speed)

  # A load that counts as a jam, though the motor can carry it.
  overcurrent: min(107 % * control.trip_current, (control.trip_current + drive.current_limit) / 2)
  overload: torque(overcurrent, run_speed)
  trip_load: torque(control.trip_current, run_speed)
  stalls: 1                                        # how often the scenario stalls the motor

  # For `plant.edge_area`: the edges with which a chamber full of `scrap` puts `scrap_load` on the cutters.
  scrap: PP
  scrap_load: min(cutting_torque(scrap), 50 % * trip_load)
  edges: max(0.01 mm2, min(100 mm2, plant.edge_area * scrap_load / cutting_torque(scrap)))
  filling: plant.chamber_volume / plant.intake * turn

routines:
  # Starting and running.
  fill:  # The scrap hangs above the cutters, so the load is steady and the hopper never empties.
    - load: {material: PP, mass: 50 % * full_hopper(PP)}
    - inject: hopper_bridge
    - do: level_is_read
  level_is_read:
    - if: control.empty_time < 1.5 s
      steps: [wait: 1.5 s]
  key_on:
    - set: {power_key: on}
    - wait: settling
  start:
    - press: start_button
    - expect: {drive_command: forward, lamp_green: on, cutter_rpm: run_speed ± 2 %, state: running}
      within: run_up
  run:
    - do: fill
    - set: {power_key: on}
    - do: start
  run_steadily:
    - do: run
    - wait: 0.5 s
  start_empty:
    - do: key_on
    - set: {start_button: on}
    - expect: {drive_command: forward, state: running}
      within: enabling
    - set: {start_button: off}
  start_cutting:  # The hopper is loaded. It feeds the cutters once they are up to speed.
    - inject: hopper_bridge
    - do: level_is_read
    - set: {power_key: on}
    - do: start
    - clear: hopper_bridge
  contactor_comes:  # Locks must shut first.
    - if: safety.guard_locks
      steps: [{expect: {contactor: on, state: starting}, within: 0.1 s + safety.lock_time + blur}]
      else: [{expect: {contactor: on, state: starting}, within: 0.1 s}]

  # Maintenance.
  maintain:
    - set: {maintenance_key: on}
    - do: key_on
  jog_forward:
    - set: {jog_forward: on}
    - expect: {drive_command: forward, cutter_rpm: control.jog_rpm ± 3 %, state: jogging}
      within: enabling + ramp_up(control.jog_rpm)
  jog_reverse:
    - set: {jog_reverse: on}
    - expect: {drive_command: reverse, cutter_rpm: -control.jog_rpm ± 3 %, state: jogging}
      within: enabling + ramp_up(control.jog_rpm)

  # Line mode.
  pause:
    - set: {downstream_ready: off}
    - expect: {contactor: off, cutter_rpm: 0, state: waiting, cause: downstream}
      within: stopping
  run_in_line:
    - set: {line_mode: on}
    - do: run

  # What a scenario may ask of the machine.
  bears_stalls:
    - skip:
        if: stalls * (control.trip_time + control.reverse_trip_time) > 85 % * endurance(drive.current_limit)
        because: the motor would overheat before so long a jam had tripped
  bears_overload:
    - do: [bears_stalls, has_headroom]
  has_headroom:
    - skip:
        if: overcurrent < control.trip_current + 0.15 A or overload < 101 % * trip_load
        because: at this speed the drive has too little to give above the trip current
  has_edges:
    - skip:
        if: cutting_torque(scrap) > 110 % * scrap_load or cutting_torque(scrap) < 90 % * scrap_load
        because: with these blades the scrap does not give the load that it needs

  # The jam cycle.
  jam:
    - do: bears_stalls
    - inject: tramp_metal
    - do: trips
  trips:
    - expect: {drive_command: stop, lamp_amber: on, state: jam_stopping}
      within: tripping
  reverses:
    - expect: {drive_command: reverse, state: reversing}
      within: turning_round
  backs_out:
    - expect: {cutter_rpm: {max: -97 % * backing_speed}}
      within: backing_out + 0.2 s
  reversal_ends:
    - expect: {drive_command: stop, state: reverse_stopping}
      within: control.reverse_time + soon
  resumes:
    - expect: {drive_command: forward, state: running}
      within: control.reverse_time + turning_round
  clear_a_jam:
    - do: [jam, reverses]
    - clear: tramp_metal
    - do: resumes
    - expect: {cutter_rpm: run_speed ± 2 %}
      within: run_up
  overload_trips:
    - set: {extra_torque: overload}
    - expect: {motor_current: {min: control.trip_current}}
      within: 0.5 s
    - expect: {drive_command: stop, lamp_amber: on, lamp_green: off, state: jam_stopping, cause: none}
      not_before: control.trip_time - 0.05 s
      within: control.trip_time + soon

  # Guards.
  open_hopper:  # A lock lets go once the cutters stand.
    - expect: {hopper_guard_locked: off}
      within: settling
    - set: {hopper_guard_open: on}
  open_gear_cover:
    - expect: {gear_guard_locked: off}
      within: settling
    - set: {gear_guard_open: on}
  force_hopper:  # Only a lock that breaks frees a guard sooner.
    - if: safety.guard_locks
      steps: [inject: hopper_lock_broken, set: {hopper_guard_open: on}, clear: hopper_lock_broken]
      else: [set: {hopper_guard_open: on}]
  force_gear_cover:
    - if: safety.guard_locks
      steps: [inject: gear_lock_broken, set: {gear_guard_open: on}, clear: gear_lock_broken]
      else: [set: {gear_guard_open: on}]
  rearm:
    - if: safety.rearm = 'reset'
      steps: [press: reset_button]

  # Latching, and the run-down after it.
  estop:
    - set: {estop: on}
    - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: estop}
      within: 0.1 s
  reset:
    - press: reset_button
    - expect: {lamp_red: off, siren: off, state: [ready, maintenance], cause: none}
      within: 1 s
  drive_fault_latches:
    - expect: {drive_command: stop, contactor: off, lamp_red: on, siren: on, state: emergency, cause: drive_fault}
      within: 0.1 s + soon
  phase_loss_shows:  # The drive stops fast. If it counts on a braking resistor, it may overbrake as it does so.
    - if: drive.braking_resistor
      steps: [{expect: {drive_state: fault, drive_fault: [PHF, ObF]}, within: stopping}]
      else: [{expect: {drive_state: fault, drive_fault: PHF}, within: stopping}]
  has_run_down_time:
    - skip:
        if: control.rundown_time < early + 0.3 s + 3 * slowness
        because: the run-down time is too short to press a button in
  start_waits_for_run_down:  # From the moment at which it latched. The press of reset takes 0.3 s.
    - do: has_run_down_time
    - press: reset_button
    - expect: {contactor: off, drive_command: stop}
      for: control.rundown_time - early - 0.3 s - 3 * slowness
    - set: {start_button: on}
    - expect: {contactor: off, drive_command: stop, lamp_red: off, state: ready}
      within: 0.1 s
      for: 2 * early
    - set: {start_button: off}
    - wait: settling
    - set: {start_button: on}
    - do: contactor_comes

  # Stopping, and staying so.
  ramps_down:
    - expect: {drive_command: stop, contactor: on, state: stopping}
      within: 0.1 s
  has_just_stopped:  # It ends as soon as the PLC can take a press.
    - expect: {drive_command: stop, contactor_closed: off}
      within: stopping
      for: 0.1 s + slowness
  stops:
    - expect: {drive_command: stop, contactor: off, cutter_rpm: 0, lamp_red: off, state: [ready, maintenance]}
      within: stopping
  stays_stopped:
    - expect: {drive_command: stop, contactor: off, lamp_red: off, state: [ready, maintenance]}
      for: 0.5 s + blur
  stays_latched:
    - expect: {drive_command: stop, contactor: off, lamp_red: on, state: emergency}
      for: 0.5 s + blur
  never_starts:
    - expect: {drive_command: stop, contactor: off, state: [ready, maintenance]}
      for: control.rundown_time + 0.5 s
  never_restarts:  # Line mode would warn for 2 s, and then start.
    - expect: {drive_command: stop, contactor: off, siren: off, feed_enable: off, state: ready}
      for: 2.5 s + blur
