"""A course's people: its students, its staff, and joining it with an account."""
