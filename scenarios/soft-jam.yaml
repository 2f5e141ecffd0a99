format: 2
name: A soft jam clears with one reversal
covers: [jam-trip, jam-reverse]
seed: 7
skip:
  - if: control.reverse_rpm * (control.reverse_time - ramp_up(control.reverse_rpm)) < 60 rpm * 1 s
    because: a reversal does not turn the cutters back the one revolution that frees a soft jam
  - if: control.trip_time > 70 % * endurance(drive.current_limit)
    because: the motor would overheat before so long a jam had tripped
steps:
  - load: {material: PP, mass: 50 % * full_hopper(PP)}
  - inject: hopper_bridge  # nothing reaches the cutters, so only the jam loads them
  - wait: 1 s
  - set: {power_key: on, selector: 4}
  - press: start_button
  - expect: {lamp_green: on, cutter_rpm: speed(4) ± 2 %}
    within: ramp_up(speed(4)) + 2 s
  - wait: 0.5 s  # a heavy machine runs up above the trip current
  - inject: soft_jam
  - expect: {drive_command: stop, lamp_amber: on}
    not_before: control.trip_time
    within: control.trip_time + 1 s
  - expect: {drive_command: forward, lamp_green: on}
    within: control.reverse_time + 2 * control.dwell_time + ramp_down(control.reverse_rpm) + 3 s
  - expect: {drive_command: forward, siren: off, reversals: 1}
    for: control.trip_time + 2 s
