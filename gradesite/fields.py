"""The path by which the first migrations name the shared fields."""

from gradesite.common.fields import VerbatimJSONField, new_token

__all__ = ["VerbatimJSONField", "new_token"]
