from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gradesite.assignments.models import Assignment
from gradesite.background.claims import Claimable, Job, RetryPolicy
from gradesite.common.fields import VerbatimJSONField, new_token
from gradesite.courses.models import Course, Student
from gradesite.lti.transport import SECONDS, validate_address


def _address(label: Any) -> "models.CharField[str, str]":
    return models.CharField(label, max_length=500, validators=[validate_address])


class Registration(models.Model):
    """This tool as one platform knows it."""

    name = models.CharField(_("Title"), max_length=150)
    issuer = _address(_("Platform ID (issuer)"))
    client_id = models.CharField(_("Client ID"), max_length=255)
    deployments = models.TextField(_("Deployment IDs, one on each line"), blank=True)
    auth_url = _address(_("Authentication request URL"))
    token_url = _address(_("Access token URL"))
    keys_url = _address(_("Public keyset URL"))
    token_audience = models.CharField(
        _("Token audience, if it is not the access token URL"), max_length=500, blank=True
    )
    is_approved = models.BooleanField(_("Approved"), default=False)
    keys = VerbatimJSONField(default=list)
    keys_fetched_at = models.DateTimeField(null=True)
    keys_asked_at = models.DateTimeField(null=True)
    quiet_until = models.DateTimeField(default=timezone.now)
    """No score is sent before then: the platform is down, or has asked us to wait."""

    class Meta:
        ordering = ("pk",)
        constraints = [
            models.UniqueConstraint(fields=["issuer", "client_id"], name="one_registration")
        ]

    def __str__(self) -> str:
        return self.name


class SigningKey(models.Model):
    private = VerbatimJSONField()
    is_current = models.BooleanField(default=True)
    changed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["is_current"], condition=models.Q(is_current=True), name="one_signing_key"
            )
        ]

    def __str__(self) -> str:
        return str(self.private["kid"])


class AccessToken(models.Model):
    registration = models.ForeignKey(Registration, models.CASCADE, related_name="access_tokens")
    scopes = models.CharField(max_length=500)
    value = models.TextField()
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["registration", "scopes"], name="one_access_token")
        ]

    def __str__(self) -> str:
        return self.scopes


class Login(models.Model):
    """A launch that has begun. Using it deletes it."""

    registration = models.ForeignKey(Registration, models.CASCADE, related_name="+")
    state = models.CharField(max_length=40, unique=True, default=new_token)
    nonce = models.CharField(max_length=40, default=new_token)
    proof = models.CharField(max_length=40, default=new_token)
    """Left with the browser that began it, in a cookie or in the platform's storage."""
    storage_target = models.CharField(max_length=100, blank=True)
    opened_by = models.CharField(max_length=40, blank=True)
    """The state of the frame whose button opened this launch's window."""
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.state


class Ticket(models.Model):
    """Signs a launched user in, once, in a window of their own."""

    token = models.CharField(max_length=40, unique=True, default=new_token)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    path = models.CharField(max_length=200)
    is_used = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.path


class Identity(models.Model):
    issuer = models.CharField(max_length=500)
    subject = models.CharField(max_length=255)
    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="lti_identity"
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "subject"], name="one_identity")]

    def __str__(self) -> str:
        return self.subject


class Context(models.Model):
    """A platform's course."""

    registration = models.ForeignKey(Registration, models.PROTECT, related_name="contexts")
    deployment_id = models.CharField(max_length=255)
    context_id = models.CharField(max_length=255)
    course = models.OneToOneField(Course, models.CASCADE, related_name="lti_context")
    members_url = models.TextField(blank=True)
    listed_roles = VerbatimJSONField(default=dict)
    """Subject → role, as the last class list gave it. Only for staff, by the list or by launch."""

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["registration", "deployment_id", "context_id"], name="one_context"
            )
        ]

    def __str__(self) -> str:
        return self.context_id


class Link(models.Model):
    """A platform's activity."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="links")
    resource_link_id = models.CharField(max_length=255)
    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="lti_link")
    line_item = models.TextField(blank=True)
    may_read_results = models.BooleanField(default=False)
    may_send_unread = models.BooleanField(default=False)
    """The instructor's word that grades may go even where the platform's own cannot be read."""
    choice = models.TextField(blank=True)
    """What the activity last named, as `Choice.text`. Links from the first release have none."""
    offered_choice = models.TextField(blank=True)
    """A change that came after students had answered, and waits for the instructor."""
    offered_title = models.CharField(max_length=150, blank=True)
    platform_due_at = models.DateTimeField(null=True)
    """The class's due date as the platform last gave it."""

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["context", "resource_link_id"], name="one_link")
        ]

    def __str__(self) -> str:
        return self.resource_link_id


class Delivery(Claimable):
    """The outbox: one row for a student and a line item, always with the latest grade."""

    class State(models.TextChoices):
        WAITING = "waiting", _("waiting")
        SENT = "sent", _("sent")
        REFUSED = "refused", _("refused")
        HELD = "held", _("held back")
        KEPT = "kept", _("the platform's grade stays")

    class Problem(models.TextChoices):
        DOWN = "down"
        NO_TOKEN = "no-token"
        LOCKED = "locked"
        CONFLICT = "conflict"
        DELETED = "deleted"
        NO_STUDENT = "no-student"
        REFUSED = "refused"
        HIGHER = "higher"
        OVERRIDDEN = "overridden"
        IGNORED = "ignored"
        UNREADABLE = "unreadable"

    retry = RetryPolicy(
        lease=timedelta(seconds=18 * SECONDS),  # Longer than one delivery's requests can take.
        resent_after=timedelta(seconds=60),
        most_tries=None,
        longest_pause=timedelta(minutes=10),
    )

    link = models.ForeignKey(Link, models.CASCADE, related_name="deliveries")
    student = models.ForeignKey(Student, models.CASCADE, related_name="+")
    score = models.FloatField(null=True)
    version = models.PositiveIntegerField(default=0)
    state = models.CharField(max_length=8, choices=State, default=State.WAITING)
    sent_at = models.DateTimeField(null=True)
    problem = models.CharField(max_length=12, choices=Problem, blank=True)
    replaceable = VerbatimJSONField(default=list)
    """Scores that may be replaced in the platform: we sent them, or the instructor gave them up."""
    platform_score = models.FloatField(null=True)
    """The platform's grade, for whose sake ours is held back."""
    kept_score = models.FloatField(null=True)
    """A grade of the platform's that the instructor chose to keep."""
    submission_told = models.DateTimeField(null=True)
    """The time of the latest submission that the platform has recorded."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["link", "student"], name="one_delivery")]
        indexes = [
            models.Index(
                fields=["due_at"], condition=models.Q(state="waiting"), name="delivery_waiting"
            )
        ]

    def __str__(self) -> str:
        return f"{self.student}: {self.score}"


class RosterSync(Job):
    context = models.ForeignKey(Context, models.CASCADE, related_name="syncs")
    is_routine = models.BooleanField(default=False)
    """Nobody asked for it: it comes before a batch, or with a launch."""
    added = models.PositiveIntegerField(default=0)
    departed = VerbatimJSONField(default=list)
    """Students whom the platform no longer lists. Their work stays."""
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta(Job.Meta):
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.context} at {self.created_at}"
