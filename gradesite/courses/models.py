from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from exercises.rosters import students as listed


class Course(models.Model):
    title = models.CharField(_("Title"), max_length=150)
    language = models.CharField(
        _("Language of the students' pages and sheets"),
        max_length=8,
        choices=settings.LANGUAGES,
        default="en",
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.pk])


class Membership(models.Model):
    """A member of a course's staff."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} in {self.course}"


class Student(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="students")
    name = models.CharField(_("Name"), max_length=listed.MAX_NAME_LENGTH)
    external_id = models.CharField(_("ID"), max_length=listed.MAX_ID_LENGTH, blank=True)
    group = models.CharField(_("Group"), max_length=listed.MAX_ID_LENGTH, blank=True)

    class Meta:
        ordering = ("pk",)
        constraints = [
            models.UniqueConstraint(
                fields=["course", "external_id"],
                condition=~models.Q(external_id=""),
                name="one_student_for_an_id",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def as_listed(self) -> listed.Student:
        return listed.Student(self.name, self.external_id or None, self.group or None)
