"""Kutzbach and Smirnov's triangles of linear velocities, beside the scheme of a stage."""
