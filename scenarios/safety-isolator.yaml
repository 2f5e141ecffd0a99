format: 2
name: A padlocked isolator keeps everything dead, and its return starts nothing
covers: [deliberate-start]
use: common.yaml
needs: {safety.discharge_time: 10 s}
steps:
  - do: run
  - set: {isolator: off, padlock: on}
  - expect: {contactor_closed: off, lamp_green: off, dc_bus_voltage: {min: 100}, state: off}
    within: settling
  - set: {isolator: on}  # the padlock holds it
  - press: start_button
  - expect: {isolator: off, contactor_closed: off, dc_bus_voltage: {max: 50}}
    not_before: 9 s
    within: 10 s
  - set: {padlock: off, isolator: on}
  - expect: {cutter_rpm: 0}
    within: coast(run_speed) + 1 s
    for: control.dwell_time + 3 s
  - wait: run_down
  - do: reset
  - do: start
