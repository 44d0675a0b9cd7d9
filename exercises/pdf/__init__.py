"""Task sheets and worked keys."""
