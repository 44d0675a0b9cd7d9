"""The `planetary-design` exercise, and what `solve` says about a design brief."""
