"""Machines that a student can recognise, as linkages with random dimensions, and their figures."""
