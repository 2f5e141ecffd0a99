format: 2
use: common.yaml
name: A lost mains phase latches
covers: [supervision, reset]
steps:
  - do: run_steadily
  - inject: mains_phase_loss
  - do: [drive_fault_latches, phase_loss_shows]
  - clear: mains_phase_loss
  - do: [stays_latched, reset]
  - expect: {drive_fault: none}
