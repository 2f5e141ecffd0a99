format: 1
title: {en: Choosing a speed, es: Elegir la velocidad}
briefing:
  en: >-
    The hopper holds polyetherimide (PEI), three times as strong as polypropylene. Shred 2 kg of it within 70 s
    of starting, without a jam. Faster cutters give more output, but near its top speed the motor needs more
    current for the same torque. Watch the current against the trip line.
  es: >-
    La tolva contiene polieterimida (PEI), tres veces más resistente que el polipropileno. Triture 2 kg en los 70 s
    siguientes al arranque, sin atascos. Más velocidad da más producción, pero cerca del máximo el motor necesita
    más corriente para el mismo par. Vigile la corriente frente al umbral.
time_limit: 6 min
seed: 1

start:
  - load: {material: PEI, mass: 10 kg}
  - set: {power_key: on}

goals:
  - text: {en: Start the machine, es: Arranque la máquina}
    when: {state: running}
    hint: {en: Choose a speed and press Start., es: Elija una velocidad y pulse Marcha.}
  - text: {en: Shred 2 kg within 70 s, es: Triture 2 kg en 70 s}
    when: {output_kg: {min: 2}}
    within: 70 s
    points: 30
    hint:
      en: Positions 6 to 8 are fast enough and stay clear of a trip. The selector may be turned while running.
      es: Las posiciones 6 a 8 bastan y no provocan disparos. El selector puede girarse en marcha.
  - text: {en: Make a normal stop, es: Haga una parada normal}
    when: {state: ready}
    hint: {en: Press Stop., es: Pulse Paro.}

penalties:
  - text: {en: Overloaded the motor until it tripped, es: Sobrecargó el motor hasta el disparo}
    when: {state: jam_stopping}
    points: 35
    advice:
      en: When the current stays above the trip line, turn the speed down before the 3 s count runs out.
      es: Si la corriente se mantiene sobre el umbral, baje la velocidad antes de que acabe la cuenta de 3 s.
