"""The `translating-cam`, `disc-cam` and `cam-profile` exercises."""
