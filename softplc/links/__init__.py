"""Modbus and MQTT. This is the only package that imports pymodbus or aiomqtt."""
