import hashlib

from django.conf import settings
from django.db import models
from django.db.models import QuerySet
from django.db.models.signals import pre_delete
from django.dispatch import receiver
from django.utils.translation import gettext_lazy as _

from gradesite.common.fields import VerbatimJSONField
from gradesite.courses.models import Course, Role, Student


def digest_of(secret: str) -> str:
    """A token is random and long, so a fast hash is as safe as a slow one."""
    return hashlib.sha256(secret.encode()).hexdigest()


class Token(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(_("What it is for"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    courses = models.ManyToManyField(
        Course, blank=True, verbose_name=_("Courses"), related_name="+"
    )
    may_write = models.BooleanField(_("It may make changes and submit answers"), default=False)
    may_create_courses = models.BooleanField(
        _("It may create courses, and then use them"), default=False
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.name

    def reach(self) -> QuerySet[Course]:
        """A token never outlasts its owner's own right to a course."""
        return self.courses.filter(
            memberships__user=self.user_id, memberships__role=Role.INSTRUCTOR
        )


class Replay(models.Model):
    """The answer that was given to an Idempotency-Key."""

    token = models.ForeignKey(Token, models.CASCADE, related_name="replays")
    key = models.CharField(max_length=64)
    request = models.CharField(max_length=64)
    response = VerbatimJSONField(null=True)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["token", "key"], name="one_answer_for_a_key")
        ]

    def __str__(self) -> str:
        return self.key


@receiver(pre_delete, sender=Student)
def forget_student(instance: Student, origin: object, **_: object) -> None:
    """Blank an erased student in the stored answers, which still keep a call from repeating."""
    if origin is not instance:  # A whole course is going, and its answers expire within a day.
        return
    for replay in Replay.objects.filter(token__courses=instance.course_id):
        response = replay.response or {}
        is_a_student = "external_id" in response
        for student in [response] if is_a_student else response.get("students", ()):
            if student["id"] == instance.pk:
                student.update(name="", external_id=None, group=None, email=None, system_ids={})
                replay.save(update_fields=["response"])
