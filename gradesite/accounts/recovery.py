"""Links that set a new password. They are mailed, or passed on by a person."""

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from gradesite.accounts.models import User
from gradesite.common.requests import own_address


def recovers_by_mail() -> bool:
    """Whether the site has a mail server, and an address of its own for the links."""
    return settings.MAIL_SERVER is not None and bool(own_address())


def reset_path(user: User) -> str:
    """Good for three days, and only until the password changes."""
    return reverse(
        "reset",
        args=[
            urlsafe_base64_encode(str(user.pk).encode()),
            default_token_generator.make_token(user),
        ],
    )
