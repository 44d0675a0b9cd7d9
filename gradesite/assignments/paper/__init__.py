"""Answers that students gave on paper, and staff enter for them."""
