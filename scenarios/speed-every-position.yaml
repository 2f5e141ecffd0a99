format: 2
use: common.yaml
name: Each selector position gives its speed within 2 %, while running
covers: [speed]
routines:
  overshoot_passes:  # A steep ramp takes the cutters beyond their speed for a moment.
    - if: drive.acceleration_time < 0.5 s
      steps: [wait: 1 s]
steps:
  - do: run_steadily
  - set: {selector: 2}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(2) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 3}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(3) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 4}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(4) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 5}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(5) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 6}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(6) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 7}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(7) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 8}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(8) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 9}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(9) ± 2 %}, within: changing_speed, for: 0.3 s}
  - set: {selector: 10}
  - do: overshoot_passes
  - {expect: {cutter_rpm: speed(10) ± 2 %}, within: changing_speed, for: 0.3 s}
