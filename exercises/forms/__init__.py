"""Forms for an instructor's own mechanism: their description, and the way to a file and back."""
