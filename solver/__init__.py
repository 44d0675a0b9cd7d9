"""Mechanisms and their results. No Django and no wording."""
