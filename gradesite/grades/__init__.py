"""Grades: their history, overrides, regrades, the gradebook and the class report."""
