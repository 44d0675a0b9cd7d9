"""Chains of links: their schemes, and the steps and answers of structural analysis."""
