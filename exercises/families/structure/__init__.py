"""Structural analysis of lever, cam and gear mechanisms."""
