"""The released path of `gradesite.common.sql`."""

from gradesite.common.sql import lock, rows

__all__ = ["lock", "rows"]
