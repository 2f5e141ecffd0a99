# Frozen: every later release must read this file as it stands.
format: 1
motor: 1LE1003-1CB0
gearbox:
  id: Reductor de 2019
  ratio: 5,5
  rated_torque_nm: 800
  peak_torque_nm: 1000 Nm
  efficiency: 0.95
control:
  trip_time: 2 s
  trip_current: 13 A
  selector_rpm: [90, 111, 132, 153, 174, 195, 216, 237, 258, 279]
drive: {acceleration_time: 2 s, baud: 9600}
plant.hopper_volume: 80 L
monitors.reaction_time: 150 ms
io:
  watchdog_time: 1 s
  siren: {address: 7, invert: yes}
  hopper_level: {low: 0, high: 27648}
