name: The drive's link timeout alone removes torque, with a jog button held
covers: [dead-plc, maintenance]
machine: {io.watchdog_time: 60 s}
steps:
  - set: {power_key: on, maintenance_key: on}
  - expect: {contactor: off, lamp_green: off, state: maintenance}
    within: 0.2 s
  - wait: 0.3 s
  - set: {jog_forward: on}
  - expect: {cutter_rpm: {min: 63}, state: jogging}
    within: 3 s
  - inject: plc_halt
  - expect: {motor_torque: 0, drive_fault: SLF, contactor_closed: on}
    within: 1 s
    for: 1 s
