"""Links that set a new password. A person passes them on, so no mail server is needed."""

from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from gradesite.accounts.models import User


def reset_path(user: User) -> str:
    """Good for three days, and only until the password changes."""
    return reverse(
        "reset",
        args=[
            urlsafe_base64_encode(str(user.pk).encode()),
            default_token_generator.make_token(user),
        ],
    )
