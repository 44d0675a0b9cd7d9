"""The exercises of an assignment."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache

from django.db import models
from django.db.models.functions import Coalesce

from exercises.families import get_family
from exercises.families.base import Family
from exercises.generation import new_task
from exercises.language.i18n import InputError, Text
from exercises.marking.policy import Policy
from exercises.tasks.registry import is_available
from gradesite.assignments.models.rules import Assignment
from gradesite.common.fields import VerbatimJSONField, new_token


@lru_cache(maxsize=256)
def _share(percent: Decimal | int) -> Fraction:
    return Fraction(percent) / 100


class Part(models.Model):
    """One exercise of an assignment."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="parts")
    exercise = models.CharField(max_length=40)
    level = models.PositiveSmallIntegerField()
    mechanism = VerbatimJSONField(null=True, blank=True)
    vary_teeth = models.BooleanField(default=False)
    """Whether `mechanism` gives only the layout, and each student gets other tooth counts."""
    steps = VerbatimJSONField(default=list, blank=True)
    """Patterns of the steps to ask. With none, every step is asked."""
    weights = VerbatimJSONField(default=dict, blank=True)
    # Secret, since the generator is public.
    seed = models.CharField(max_length=40, default=new_token)
    first_id = models.BigIntegerField(null=True, blank=True)
    """If it was set in place of another exercise, the id of the first in that place."""

    class Meta:
        ordering = (Coalesce("first_id", "id", output_field=models.BigIntegerField()).asc(),)

    def __str__(self) -> str:
        return str(self.family.title) if self.is_available else self.exercise

    @property
    def place(self) -> int:
        """What an assignment's exercises are put in order by."""
        return self.first_id or self.pk

    @property
    def is_available(self) -> bool:
        """False while the exercise's package is removed or broken."""
        return is_available(self.exercise)

    @property
    def family(self) -> Family:
        return get_family(self.exercise)

    @property
    def weighted_sections(self) -> dict[str, Text]:
        """The sections to weight. Those that are only offered count where steps are chosen."""
        unasked = () if self.steps else self.family.offered_sections
        return {name: title for name, title in self.family.sections.items() if name not in unasked}

    def check_weights(self) -> None:
        sections = self.family.sections
        if not self.weights.keys() <= sections.keys():
            raise InputError(Text("Choose one of these: {choices}.", choices=list(sections)))
        if not any(Fraction(self.weights.get(section, 1)) for section in self._asked_sections()):
            raise InputError(Text("At least one weight must be above zero."))

    def _asked_sections(self) -> Iterable[str]:
        if not (self.steps and self.weights):
            return self.weighted_sections
        task = new_task(
            self.exercise,
            self.level,
            "weights",
            (),
            self.mechanism,
            vary_teeth=self.vary_teeth,
            steps=self.steps,
        )
        return {step.section for step in task.steps if step.weight}

    @cached_property
    def siblings(self) -> list["Part"]:
        return list(self.assignment.parts.all())

    @property
    def name(self) -> str:
        """Its exercise's name, with a number where the assignment has that exercise twice."""
        alike = [part.pk for part in self.siblings if part.exercise == self.exercise]
        return f"{self} ({alike.index(self.pk) + 1})" if len(alike) > 1 else str(self)

    @property
    def task_title(self) -> str:
        """In an assignment of several exercises, a task also names its own."""
        assignment = self.assignment
        if len(self.siblings) == 1:
            return assignment.title
        if assignment.has_default_title(self.siblings):
            return self.name
        return f"{assignment.title}: {self.name}"

    @property
    def policy(self) -> Policy:
        assignment = self.assignment
        bands = {
            "standard": assignment.tolerance,
            "tight": assignment.tight_tolerance,
            "wide": assignment.wide_tolerance,
        }
        return Policy(
            {band: _share(percent) for band, percent in bands.items()},
            _share(assignment.follow_through_credit),
            _share(assignment.wrong_sign_credit),
            {section: Fraction(weight) for section, weight in self.weights.items()},
            # Practice has no grade to defend, and trying again is what it is for.
            _share(100 if assignment.is_practice else assignment.retry_credit),
            is_lab=assignment.is_lab,
        )

    def policy_for(self, received_at: datetime) -> Policy:
        """Today's rules, but answers stay predictions or counts, as they were asked for then."""
        return replace(self.policy, is_lab=self.assignment.was_lab_at(received_at))
