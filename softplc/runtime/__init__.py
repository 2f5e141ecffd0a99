"""The core in real time: pacing, the soft-PLC and its retained data, and the machine on Modbus."""
