"""The released path of `exercises.language.faults`."""

from exercises.language.faults import worded

__all__ = ["worded"]
