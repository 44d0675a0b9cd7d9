"""A course's pages: its home, its people and its class list."""
