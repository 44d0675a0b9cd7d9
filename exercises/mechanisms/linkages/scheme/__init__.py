"""The kinematic scheme of a chain with dimensions."""
