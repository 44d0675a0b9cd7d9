"""The released path of `gradesite.background.claims`."""

from gradesite.background.claims import Job, finish, resend_stale, run_claimed, unclaimed

__all__ = ["Job", "finish", "resend_stale", "run_claimed", "unclaimed"]
