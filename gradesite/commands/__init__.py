"""The commands. `solve`, `generate`, `mark` and `sheets` never load Django."""
