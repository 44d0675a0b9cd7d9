"""The `translating-cam` and `disc-cam` exercises."""
