"""The lab rule: the bench is open from the start, and some answers are measured on it."""

from exercises.marking.kinds import family_of
from exercises.marking.policy import Policy
from exercises.tasks import Task


def as_set(task: Task, policy: Policy) -> Task:
    """The task as it is worded and marked under the policy. What is stored never changes."""
    return (family_of(task).in_lab(task) if policy.is_lab else None) or task
