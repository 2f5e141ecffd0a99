# The machine, its PLC and the panel as separate services, with a broker between them.
# Modbus and this broker have no passwords, so every port is published on loopback only.
name: softplc

x-softplc: &softplc
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  cap_drop: [ALL]

services:
  broker:
    image: eclipse-mosquitto:2
    command: mosquitto -c /mosquitto/config/mosquitto.conf
    volumes: ["./mosquitto.conf:/mosquitto/config/mosquitto.conf:ro"]
    ports: ["127.0.0.1:1883:1883"]
    restart: unless-stopped

  plant:
    <<: *softplc
    command: plant --io tcp://0.0.0.0:5020 --drive tcp://0.0.0.0:5021 --mqtt mqtt://broker:1883
    ports: ["127.0.0.1:5020:5020", "127.0.0.1:5021:5021"]

  plc:
    <<: *softplc
    command: plc --io tcp://plant:5020 --drive tcp://plant:5021 --mqtt mqtt://broker:1883 --data /data
    volumes: ["plc-data:/data"]
    depends_on: [plant]  # so that it is stopped first, while the plant can still take its last orders

  hmi:
    <<: *softplc
    command: hmi --mqtt mqtt://broker:1883 --host 0.0.0.0 --port 8080 --data /data
    environment: [SOFTPLC_TOKEN]
    volumes: ["hmi-data:/data"]
    ports: ["127.0.0.1:8080:8080"]

volumes:
  plc-data:
  hmi-data:
