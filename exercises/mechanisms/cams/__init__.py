"""Cams: their motion laws, notation and drawing."""
