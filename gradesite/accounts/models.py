from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """`is_superuser` marks a site admin, who adds instructors and sees no course by that right."""

    is_instructor = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.first_name or self.username  # Users from an LMS have made-up usernames.

    @property
    def teaches(self) -> bool:
        return self.is_instructor or self.memberships.filter(role="instructor").exists()


class Tally(models.Model):
    """How often something was tried in one window of time. All hosts share it."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.key}: {self.count}"
