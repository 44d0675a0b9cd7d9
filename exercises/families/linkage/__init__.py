"""Velocities and accelerations of a plane linkage."""
