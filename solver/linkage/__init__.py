"""Plane linkages of hinges and slides with one crank: positions, velocities and accelerations."""
