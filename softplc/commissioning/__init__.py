"""Before the first start: review the machine, check its drive's parameters, and sweep its settings."""
