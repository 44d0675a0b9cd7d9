"""The link by which `gradesite demo` signs its instructor in.

Its secret lives only in the process that printed it, so no other site has such a link.
"""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache

from gradesite.accounts.models import User
from gradesite.common.fields import new_token

_secrets: dict[int, str] = {}


def entry_path(user: User) -> str:
    """A path that signs the user in, for as long as this process runs."""
    return reverse("demo-sign-in", args=[_secrets.setdefault(user.pk, new_token())])


@login_not_required
@never_cache
def enter(request: HttpRequest, secret: str) -> HttpResponse:
    for user_id, own in _secrets.items():
        if constant_time_compare(secret, own):
            user = get_object_or_404(User, pk=user_id, is_active=True)
            login(request, user)
            first = user.memberships.order_by("pk").first()
            return redirect(first.course if first else "home")
    raise Http404
