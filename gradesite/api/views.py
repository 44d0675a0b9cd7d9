"""Making and revoking tokens."""

import secrets
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from gradesite.accounts.access import signed_in
from gradesite.accounts.models import User
from gradesite.api.models import Token, digest_of
from gradesite.common.forms import ModelForm
from gradesite.common.requests import whole_number
from gradesite.courses.models import Course, Role


class TokenForm(ModelForm[Token]):
    class Meta:
        model = Token
        fields = ("name", "courses", "may_write", "may_create_courses")
        widgets = {"courses": forms.CheckboxSelectMultiple}

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data, instance=Token(user=user))
        choice: Any = self.fields["courses"]
        choice.queryset = Course.objects.filter(
            memberships__user=user, memberships__role=Role.INSTRUCTOR
        )
        if not user.is_instructor:
            del self.fields["may_create_courses"]


@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if not user.teaches:
        raise PermissionDenied
    if "revoke" in request.POST:
        user.api_tokens.filter(pk=whole_number(request.POST["revoke"])).delete()
        return redirect("tokens")
    form, secret = TokenForm(request.POST or None, user), None
    if form.is_valid():
        secret = "gs_" + secrets.token_urlsafe(32)
        form.instance.digest = digest_of(secret)
        form.instance.may_write |= form.instance.may_create_courses
        form.save()
        form = TokenForm(None, user)
    return render(
        request,
        "api/tokens.html",
        {"form": form, "secret": secret, "tokens": user.api_tokens.prefetch_related("courses")},
    )
