from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from gradesite.accounts.forms import AccountForm
from gradesite.accounts.models import User
from gradesite.accounts.setup import may_set_up, needs_setup


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponseBase:
    if not User.objects.exists():
        return redirect("setup")
    context = {"offers_setup": needs_setup() and may_set_up(request)}
    return LoginView.as_view(template_name="accounts/sign_in.html", extra_context=context)(request)


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    if not needs_setup():
        return redirect("sign-in")
    if not may_set_up(request):
        raise PermissionDenied(
            _("To set up the first account, open the link that the server printed when it started.")
        )
    form = AccountForm(request.POST or None, instance=User(is_superuser=True, is_instructor=True))
    if form.is_valid():
        login(request, form.save())
        return redirect("home")
    return render(request, "accounts/setup.html", {"form": form})


def instructors(request: HttpRequest) -> HttpResponse:
    if not signed_in(request).is_superuser:
        raise PermissionDenied
    form = AccountForm(request.POST or None, instance=User(is_instructor=True))
    if form.is_valid():
        messages.success(request, _("%(name)s can now sign in.") % {"name": form.save().username})
        return redirect("instructors")
    people = User.objects.filter(is_instructor=True).order_by("username")
    return render(request, "accounts/instructors.html", {"form": form, "people": people})
