name: A button that goes down in a gap of the I/O link counts as held
covers: [deliberate-start]
steps:
  - set: {power_key: on}
  - wait: 0.3 s
  - inject: io_link_loss
  - wait: 0.1 s
  - set: {start_button: on}
  - wait: 0.15 s
  - clear: io_link_loss
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1.5 s
