# Frozen: every later release must read this file as it stands.
format: 1
title: {en: The whole format, es: Todo el formato}
briefing: >-
  One text for
  every language.
time_limit: 2 min
pass_mark: 60
hint_cost: 2
seed: 3
machine: {control.rundown_time: 1 s}
start:
  - set: {power_key: on}
  - expect: {state: ready}
    within: 1 s
events:
  - id: failure
    when: {state: ready}
    for: 0.5 s
    do: [{inject: selector_broken}, {set: {downstream_ready: off}}]
    text: {en: The selector fails, es: Falla el selector}
goals:
  - text: Test the lamps
    did: [reset_button, acknowledge_button]
    optional: yes
  - text: Mend it
    id: mended
    after: failure
    faults: {selector_broken: off}
    within: 1 s
    points: 30
    hint: Replace the selector.
penalties:
  - text: Pressed Start
    until: mended
    did: start_button
    points: 7
    advice: Read the screen.
  - text: Opened the gears
    when: {gear_guard_open: on}
    unsafe: yes
