"""Platforms as the site's admin sees them."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from gradesite.accounts.access import site_admin
from gradesite.common.forms import ModelForm
from gradesite.common.requests import site_url
from gradesite.lti import registering
from gradesite.lti.models import Registration
from gradesite.lti.signing import current_key, rotate_key
from gradesite.lti.verifying import LaunchRefused
from gradesite.lti.views.refusals import lti_view


class RegistrationForm(ModelForm[Registration]):
    class Meta:
        model = Registration
        fields = (
            "name",
            "issuer",
            "client_id",
            "deployments",
            "auth_url",
            "token_url",
            "keys_url",
            "token_audience",
            "is_approved",
        )
        widgets = {"deployments": forms.Textarea({"rows": 2})}


def platforms(request: HttpRequest) -> HttpResponse:
    site_admin(request)
    if "rotate" in request.POST:
        rotate_key()
        messages.success(request, _("A new key is in use. Platforms fetch it by themselves."))
        return redirect("platforms")
    context = {
        "registrations": Registration.objects.all(),
        "tool": registering.tool_addresses(site_url(request)),
        "site_url": site_url(request),
        "invitation": registering.invitation(),
        "key": current_key(),
    }
    return render(request, "lti/platforms.html", context)


def platform(request: HttpRequest, registration_id: int = 0) -> HttpResponse:
    site_admin(request)
    registration = (
        get_object_or_404(Registration, pk=registration_id) if registration_id else Registration()
    )
    form = RegistrationForm(request.POST or None, instance=registration)
    if form.is_valid():
        registration.keys, registration.keys_asked_at = [], None
        form.save().access_tokens.all().delete()
        return redirect("platforms")
    return render(request, "lti/platform.html", {"form": form})


@lti_view
def register(request: HttpRequest, invitation: str) -> HttpResponse:
    if not registering.is_invited(invitation):
        raise LaunchRefused(_("This link has been used, or has expired. Ask for a new one."))
    if "openid_configuration" not in request.GET:
        raise LaunchRefused(
            _("Paste this address into your platform's form for registering a tool.")
        )
    registering.register(
        request.GET["openid_configuration"],
        request.GET.get("registration_token", ""),
        site_url(request),
    )
    return render(request, "lti/registered.html")
