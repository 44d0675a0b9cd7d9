"""Choosing the tooth counts of a planetary train."""
