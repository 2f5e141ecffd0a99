"""A station is one machine as its operator meets it: readings, alarms, a trend and held buttons."""
