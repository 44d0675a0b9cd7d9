"""Structural analysis of plane chains, after Chebyshev and Assur."""
