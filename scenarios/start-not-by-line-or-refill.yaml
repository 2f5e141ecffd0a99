name: Neither line mode nor a refill starts the machine
covers: [deliberate-start, line]
steps:
  - set: {power_key: on}
  - wait: 0.3 s
  - set: {line_mode: on}
  - expect: {contactor: off, drive_command: stop, state: ready}
    for: 1 s
  - load: {material: PP, mass: 8 kg}
  - expect: {contactor: off, siren: off, feed_enable: off, state: ready}
    for: 3 s
