"""Translation, units and rounding."""
