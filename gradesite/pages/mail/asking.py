"""Asking for a lost password or link. The answer is the same whether or not anyone is found."""

from collections.abc import Callable

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from exercises.language.i18n import current_language
from gradesite.accounts.limits import Limit
from gradesite.accounts.recovery import recovers_by_mail
from gradesite.common.requests import client_address
from gradesite.mail.asking import ask_for_password_link, ask_for_term_links

_FROM_ONE_ADDRESS = Limit("mail asked from an address", 30, 900)


class ForgotForm(forms.Form):
    who = forms.CharField(
        label=_("Username or email"),
        max_length=254,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )


class LostLinkForm(forms.Form):
    who = forms.EmailField(label=_("Email"), widget=forms.EmailInput({"autocomplete": "email"}))


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    def ask(who: str) -> None:
        ask_for_password_link(who, current_language())

    return _asking(request, "mail/forgot_password.html", ForgotForm(request.POST or None), ask)


@login_not_required
def lost_link(request: HttpRequest) -> HttpResponse:
    form = LostLinkForm(request.POST or None)
    return _asking(request, "mail/lost_link.html", form, ask_for_term_links)


def _asking(
    request: HttpRequest, template: str, form: forms.Form, ask: Callable[[str], None]
) -> HttpResponse:
    wait = 0
    if recovers_by_mail() and form.is_valid():
        wait = _FROM_ONE_ADDRESS.spend(client_address(request))
        if not wait:
            ask(form.cleaned_data["who"])
            return redirect(f"{request.path}?asked")
        too_many = _("Too many tries. Try again in %(minutes)d min.")
        form.add_error(None, too_many % {"minutes": wait // 60 + 1})
    context = {"form": form, "is_offered": recovers_by_mail(), "has_asked": "asked" in request.GET}
    return render(request, template, context, status=429 if wait else 200)
