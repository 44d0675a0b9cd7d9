"""Gear trains: their notation, schemes, tooth counts, bench and power tables."""
