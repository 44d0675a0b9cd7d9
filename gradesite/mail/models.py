from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gradesite.assignments.models import Assignment
from gradesite.background.claims import Job, RetryPolicy
from gradesite.courses.models import Student
from gradesite.mail.problems import Problem


class Letter(Job):
    """A mail that is to be sent, or was. It is worded only as it goes, so it holds no link."""

    class Kind(models.TextChoices):
        LINK = "link", _("Personal link")
        REMINDER = "reminder", _("Reminder")
        PASSWORD = "password", _("Password link")

    # Thirty tries take about ten hours.
    retry = RetryPolicy(timedelta(minutes=1), timedelta(minutes=1), 30, timedelta(minutes=30))

    kind = models.CharField(max_length=12, choices=Kind)
    student = models.ForeignKey(Student, models.CASCADE, null=True, related_name="letters")
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="letters")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="letters"
    )
    """Whose password a link sets. It goes to the account's address, which staff cannot change."""
    language = models.CharField(max_length=8, blank=True)
    """For a reader who is not a student."""
    site_url = models.CharField(max_length=300)
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True, blank=True)
    sent_to = models.CharField(max_length=254, blank=True)
    link_digest = models.CharField(max_length=64, blank=True)
    """Tells whether the link that was sent is still the reader's."""
    problem = models.CharField(max_length=12, blank=True)

    def __str__(self) -> str:
        return f"{self.kind} for {self.reader}"

    @property
    def reader(self) -> str:
        return self.student.name if self.student else self.user.username if self.user else ""

    @property
    def address(self) -> str:
        """Where it would go now."""
        return self.user.email if self.user else self.student.email if self.student else ""

    @property
    def why_unsent(self) -> str:
        if self.problem:
            return str(Problem(self.problem).label)
        return str(_("Something went wrong on this site.")) if self.error else ""
