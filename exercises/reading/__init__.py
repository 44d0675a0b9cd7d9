"""Typed text → a value. Reading never looks at the key."""
