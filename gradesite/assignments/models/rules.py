"""An assignment's rules, and the exceptions for one student."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator, MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from exercises.marking.policy import USUAL_RETRY_CREDIT, WIDEST_STANDARD_TOLERANCE
from gradesite.assignments.availability import unavailable_notice
from gradesite.assignments.models.groups import GroupDeadline
from gradesite.assignments.titles import is_default_title
from gradesite.common.fields import VerbatimJSONField
from gradesite.common.languages import speaking
from gradesite.courses.models import Course, Student

MAX_INSTRUCTIONS_LENGTH = 2000
LEAST_LAB_TOLERANCE = 2
"""In per cent. A pointer that is read to a degree or two of a quarter turn gives this."""
USUAL_POINTS, MOST_POINTS = 100, 1000


def _percent(
    label: object, default: str, most: object = 100, **more: object
) -> "models.DecimalField[Decimal, Decimal]":
    limits = [MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(str(most)))]
    options: dict[str, Any] = {"verbose_name": label, **more}
    return models.DecimalField(
        max_digits=5, decimal_places=2, default=Decimal(default), validators=limits, **options
    )


class Assignment(models.Model):
    class Feedback(models.TextChoices):
        MISTAKES = "mistakes", _("Verdicts, and which slip was made")
        VERDICTS = "verdicts", _("A verdict for each step")
        SCORE = "score", _("The score only")

    class Counted(models.TextChoices):
        BEST = "best", _("The best")
        LAST = "last", _("The last")

    class KeyRelease(models.TextChoices):
        BY_HAND = "by-hand", _("When I release them")
        WHEN_CLOSED = "when-closed", _("When the student's time is up")
        WHEN_FINAL = "when-final", _("When the student's time or attempts are up")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(_("Title"), max_length=150)
    instructions = models.TextField(
        _("Your instructions"),
        blank=True,
        default="",
        validators=[MaxLengthValidator(MAX_INSTRUCTIONS_LENGTH)],
        help_text=_("Plain text, shown with each task and printed on its sheet."),
    )
    points = models.DecimalField(
        _("Points"),
        max_digits=6,
        decimal_places=2,
        default=Decimal(USUAL_POINTS),
        validators=[MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(MOST_POINTS))],
        help_text=_("Its weight in the gradebook. With 0 it does not count."),
    )
    attempts = models.PositiveSmallIntegerField(
        _("Attempts"), default=3, validators=[MinValueValidator(1), MaxValueValidator(100)]
    )
    feedback = models.CharField(
        _("Feedback"), max_length=12, choices=Feedback, default=Feedback.MISTAKES
    )
    tolerance = _percent(_("Tolerance, %"), "1", WIDEST_STANDARD_TOLERANCE * 100)
    tight_tolerance = _percent(_("For efficiencies and ratios near 1, %"), "0.1", 1)
    wide_tolerance = _percent(_("For values counted by eye, %"), "3", 20)
    follow_through_credit = _percent(_("Credit for right working from a wrong answer, %"), "100")
    wrong_sign_credit = _percent(_("Credit for a wrong sign, %"), "50")
    retry_credit = _percent(
        _("Credit for a choice or small count after a wrong try, %"),
        str(USUAL_RETRY_CREDIT * 100),
        help_text=_("Each further wrong try cuts it again. 100 turns this rule off."),
    )
    is_practice = models.BooleanField(
        _("Practice"),
        default=False,
        help_text=_(
            "Unlimited fresh tasks with worked keys, and no grade. This cannot be changed later."
        ),
    )
    opens_at = models.DateTimeField(_("Opens"), null=True, blank=True)
    due_at = models.DateTimeField(_("Due"), null=True, blank=True)
    late_until = models.DateTimeField(
        _("Late answers are taken until"),
        null=True,
        blank=True,
        help_text=_("Leave it empty to take none."),
    )
    group_times = VerbatimJSONField(default=dict, blank=True)
    """The stored form of `group_deadlines`."""
    late_penalty = _percent(_("Penalty for each day late, %"), "10")
    counted = models.CharField(
        _("The attempt that counts"), max_length=8, choices=Counted, default=Counted.BEST
    )
    key_release = models.CharField(
        _("Students see their keys"), max_length=12, choices=KeyRelease, default=KeyRelease.BY_HAND
    )
    requires_sign_in = models.BooleanField(
        _("Students must sign in"),
        default=False,
        help_text=_("A task's link then works for its own student's account only."),
    )
    shows_formulas = models.BooleanField(_("The box of formulas"), default=True)
    offers_example = models.BooleanField(
        _("A worked example"),
        default=True,
        help_text=_("Students can open a solved task on a mechanism that none of them has."),
    )
    is_lab = models.BooleanField(
        _("The bench"),
        default=False,
        help_text=_(
            "In a lab, students count a gear train's turns on the bench, and it locks nobody out. "
            "Other exercises' benches show answers, so they always wait."
        ),
    )
    lab_changes = VerbatimJSONField(default=list, blank=True, editable=False)
    """The times at which `is_lab` was switched, in ISO form."""
    keys_released = models.BooleanField(default=False)
    is_archived = models.BooleanField(default=False)
    """It takes no answers, and is left out of lists and the gradebook. Its work is kept."""
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("assignment", args=[self.pk])

    def clean(self) -> None:
        if self.opens_at and self.due_at and self.due_at <= self.opens_at:
            raise ValidationError({"due_at": _("The due time must come after the opening.")})
        if self.late_until and not (self.due_at and self.due_at < self.late_until):
            raise ValidationError({"late_until": _("This needs a due time that comes before it.")})
        if self.is_lab and (self.wide_tolerance or 0) < LEAST_LAB_TOLERANCE:
            message = _("Counting turns in a lab needs a tolerance of at least %(least)s %%.")
            raise ValidationError({"wide_tolerance": message % {"least": LEAST_LAB_TOLERANCE}})
        for own in self.group_deadlines:
            # Where the class has a due time, an earlier one moves the opening with it.
            opens_at = own.opens_at or (None if self.due_at else self.opens_at)
            if opens_at and own.due_at <= opens_at:
                message = _("The due time of group %(group)s must come after its opening.")
                raise ValidationError(message, params={"group": own.group})

    def was_lab_at(self, time: datetime) -> bool:
        switches = sum(datetime.fromisoformat(switch) > time for switch in self.lab_changes)
        return self.is_lab != bool(switches % 2)

    @property
    def group_deadlines(self) -> list[GroupDeadline]:
        return [GroupDeadline.from_stored(*entry) for entry in sorted(self.group_times.items())]

    @group_deadlines.setter
    def group_deadlines(self, deadlines: Iterable[GroupDeadline]) -> None:
        self.group_times = {own.group: own.stored() for own in deadlines}

    def deadline_of_group(self, group: str) -> GroupDeadline | None:
        times = self.group_times.get(group)
        return GroupDeadline.from_stored(group, times) if times else None

    def has_default_title(self, parts: Iterable[object]) -> bool:
        with speaking(self.course.language):
            return is_default_title(self.title, [str(part) for part in parts])

    def unavailable_notices(self) -> list[str]:
        names = {part.exercise for part in self.parts.all() if not part.is_available}
        return [unavailable_notice(name) for name in sorted(names)]


class Extension(models.Model):
    """More time or more attempts for one student."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    student = models.ForeignKey(Student, models.CASCADE, related_name="extensions")
    due_at = models.DateTimeField(_("Due for this student"), null=True, blank=True)
    extra_attempts = models.PositiveSmallIntegerField(
        _("Extra attempts"), default=0, validators=[MaxValueValidator(100)]
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", "student"], name="one_extension")
        ]

    def __str__(self) -> str:
        return f"{self.assignment}: {self.student}"
