"""Gear trains: one Willis equation for each mesh solves any of them."""
