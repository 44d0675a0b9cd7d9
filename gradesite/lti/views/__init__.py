"""Pages only. The rules live in the modules that they call."""
