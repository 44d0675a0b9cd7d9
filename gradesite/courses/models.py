from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from exercises.files.rosters import students as listed
from exercises.tasks.pairs import DEFAULT_PAIRS
from gradesite.common.fields import VerbatimJSONField, new_token


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def _check_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(_("Give a time zone such as Europe/Kyiv."))


class Role(models.TextChoices):
    INSTRUCTOR = "instructor", _("Instructor")
    ASSISTANT = "assistant", _("Assistant")


class Course(models.Model):
    title = models.CharField(_("Title"), max_length=150)
    language = models.CharField(
        _("Language of the students' pages and sheets"),
        max_length=8,
        choices=settings.LANGUAGES,
        default="en",
    )
    time_zone = models.CharField(
        _("Time zone"), max_length=64, default="UTC", validators=[_check_time_zone]
    )
    awaits_time_zone = models.BooleanField(default=False)
    """An LMS made the course, and no instructor's browser has told its time zone yet."""
    pairs = models.CharField(
        _("Symbols for lower and higher pairs"),
        max_length=4,
        choices=[("p5p4", "p₅, p₄"), ("p1p2", "p₁, p₂")],
        default=DEFAULT_PAIRS,
        help_text=_("Tasks that have been issued keep theirs."),
    )
    created_at = models.DateTimeField(auto_now_add=True)

    may_change = False
    """Whether the user for whom `access.get_course` found it is one of its instructors."""

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.pk])

    @property
    def students_with_withdrawn(self) -> models.QuerySet["Student"]:
        return Student.with_withdrawn.filter(course=self)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Membership(models.Model):
    """A member of a course's staff."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=12, choices=Role, default=Role.INSTRUCTOR)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} in {self.course}"


class Invitation(models.Model):
    """A link, good once, by which someone joins a course's staff."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="invitations")
    role = models.CharField(max_length=12, choices=Role)
    token = models.CharField(max_length=40, unique=True, default=new_token)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.role} in {self.course}"


class RosterDraft(models.Model):
    """A class list that is being looked over, before it is saved."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="roster_drafts")
    content = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.course} at {self.created_at}"


def in_class(path: str = "") -> models.Q:
    """The condition that a student counts as one of the class. `path` leads to the student.

    Every list, total and export goes by this, so it alone says who is left out.
    """
    prefix = f"{path}__" if path else ""
    return models.Q(**{f"{prefix}is_trial": False, f"{prefix}is_withdrawn": False})


class _ClassManager(models.Manager["Student"]):
    def get_queryset(self) -> models.QuerySet["Student"]:
        return super().get_queryset().filter(in_class())


class _WithWithdrawnManager(models.Manager["Student"]):
    def get_queryset(self) -> models.QuerySet["Student"]:
        return super().get_queryset().filter(is_trial=False)


class Student(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="students")
    name = models.CharField(_("Name"), max_length=listed.MAX_NAME_LENGTH)
    external_id = models.CharField(_("ID"), max_length=listed.MAX_ID_LENGTH, blank=True)
    group = models.CharField(_("Group"), max_length=listed.MAX_ID_LENGTH, blank=True)
    email = models.EmailField(_("Email"), max_length=listed.MAX_EMAIL_LENGTH, blank=True)
    # What other systems call the student, by `listed.System`. `external_id` is the registrar's.
    system_ids = VerbatimJSONField(default=dict, blank=True)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="enrolments"
    )
    term_token = models.CharField(max_length=40, unique=True, default=new_token)
    # Apart from the other links, none of which may lead to the student's account.
    join_token = models.CharField(max_length=40, unique=True, default=new_token)
    language = models.CharField(max_length=8, blank=True)
    """The student's own, if an LMS has told it. Otherwise the course's is used."""
    is_trial = models.BooleanField(default=False)
    """A teacher who tries the tasks as a student would. Their work counts nowhere."""
    has_left = models.BooleanField(default=False)
    """The LMS stopped listing them, which withdrew them. If it lists them again, they return."""
    is_withdrawn = models.BooleanField(default=False)
    """They are out of the class and count nowhere. Their work is kept, for they may return."""

    objects = _ClassManager()
    """The class, which is also what `course.students` gives."""
    with_withdrawn = _WithWithdrawnManager()
    everyone = models.Manager["Student"]()

    class Meta:
        ordering = ("pk",)
        constraints = [
            models.UniqueConstraint(fields=["course", "user"], name="one_student_for_an_account"),
            models.UniqueConstraint(
                fields=["course", "external_id"],
                condition=~models.Q(external_id=""),
                name="one_student_for_an_id",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def term_path(self) -> str:
        """The student's one link for the term. It opens all their work in the course."""
        return reverse("term", args=[self.term_token])

    def as_listed(self) -> listed.Student:
        return listed.Student(
            self.name,
            self.external_id or None,
            self.group or None,
            self.email or None,
            self.system_ids,
        )
