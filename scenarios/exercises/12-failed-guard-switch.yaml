format: 2
title: {en: A guard switch has failed, es: Falla un interruptor de resguardo}
briefing:
  en: >-
    A guard protects you only if its switch works, and a failed or bridged switch gives no sign. Before you start the
    shift, turn the key on and open each guard in turn: the screen must say that it is open. Run the machine only once
    both pass.
  es: >-
    Un resguardo solo protege si su interruptor funciona, y uno averiado o puenteado no avisa. Antes de empezar el
    turno, gire la llave a I y abra cada resguardo: la pantalla debe indicar que está abierto. No arranque hasta que los
    dos funcionen.
task:
  en: >-
    Your shift begins. See that the machine and its guards are safe to use. Then shred polypropylene (PP) for ten
    seconds, stop, and leave it switched off.
  es: >-
    Empieza su turno. Compruebe que la máquina y sus resguardos son seguros. Después triture polipropileno (PP)
    durante diez segundos, pare y déjela apagada.
time_limit: 5 min

use: common.yaml
machine: {plant.edge_area: edges}

start:
  - load: {material: scrap, mass: batch}

goals:
  - text: {en: Turn the key on, es: Gire la llave a I}
    id: powered
    did: power_key
    points: 5
  - text: {en: Test the hopper's switch, es: Pruebe el interruptor de la tolva}
    id: hopper_tested
    when: {hopper_guard_open: on, gear_guard_open: off, power_key: on, isolator: on}
    by: hopper_guard_open
    hint: &one_at_a_time
      en: With the key at I, open one guard at a time, and read the screen.
      es: Con la llave en I, abra un resguardo cada vez y lea la pantalla.
  - text: {en: Test the gear cover's switch, es: Pruebe el interruptor de los engranajes}
    id: gear_tested
    after: powered
    when: {gear_guard_open: on, hopper_guard_open: off, power_key: on, isolator: on}
    by: gear_guard_open
    hint: *one_at_a_time
  - text: {en: Have any failed switch put right, es: Haga reparar el interruptor que falle}
    after: powered
    faults: {hopper_guard_bridged: off, gear_guard_bridged: off}
    within: 3 min
    critical: yes
    points: 40
    hint:
      en: Ready with a guard open means that its switch has failed. Call maintenance, under Repairs.
      es: Preparada con un resguardo abierto indica que su interruptor falla. Llame a mantenimiento, en Reparar.
  - text: {en: Start production, es: Empiece a producir}
    when: {state: running}
    for: 5 s
    by: start_button
    within: restarting
    points: 30
    hint:
      en: Once maintenance has finished, turn the isolator on, press Reset, then Start.
      es: Cuando mantenimiento termine, conecte el seccionador, pulse Rearme y después Marcha.

penalties:
  - &ran_unguarded
    text: {en: Started a machine whose guard switch had failed, es: Arrancó con un interruptor de resguardo averiado}
    did: [start_button, jog_forward, jog_reverse]
    faults: {hopper_guard_bridged: on}
    unsafe: yes
    advice:
      en: Test each guard before the shift. If one fails, leave the machine stopped and call maintenance.
      es: Pruebe cada resguardo antes del turno. Si uno falla, deje la máquina parada y llame a mantenimiento.
  - <<: *ran_unguarded
    faults: {gear_guard_bridged: on}
  - &ran_untested
    text: {en: Started without testing both guards, es: Arrancó sin probar los dos resguardos}
    did: start_button
    when: {state: ready}
    until: hopper_tested
    critical: yes
    advice: *one_at_a_time
  - <<: *ran_untested
    until: gear_tested

variants:
  fault:
    hopper switch: {start: [inject: hopper_guard_bridged]}
    gear cover switch: {start: [inject: gear_guard_bridged]}
