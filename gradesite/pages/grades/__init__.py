"""The gradebook, regrades and reports."""
