format: 2
use: common.yaml
name: Of causes that come together, the emergency stop is named
covers: [reset, estop]
steps:
  - do: [run, force_hopper]
  - inject: mains_phase_loss
  - do: [estop, phase_loss_shows]
  - set: {hopper_guard_open: off, estop: off}
  - clear: mains_phase_loss
  - do: reset
