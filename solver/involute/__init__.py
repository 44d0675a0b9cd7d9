"""Involute wheels and pairs of them."""
