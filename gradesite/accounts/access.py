"""Who is asking."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from gradesite.accounts.models import User


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def site_admin(request: HttpRequest) -> User:
    if not signed_in(request).is_superuser:
        raise PermissionDenied
    return signed_in(request)
