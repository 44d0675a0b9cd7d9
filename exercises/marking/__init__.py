"""Values → marks."""
