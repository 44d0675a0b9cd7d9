from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """`is_superuser` marks a site admin, who adds instructors and sees no course by that right."""

    is_instructor = models.BooleanField(default=False)
