from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gradesite.accounts.access import signed_in, site_admin
from gradesite.accounts.forms import AccountForm, AddressForm, ChangePasswordForm, SignInForm
from gradesite.accounts.models import User
from gradesite.accounts.recovery import recovers_by_mail, reset_path
from gradesite.accounts.setup import may_set_up, needs_setup
from gradesite.common.requests import site_url


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponseBase:
    if not User.objects.exists():
        return redirect("setup")
    context = {"offers_setup": needs_setup() and may_set_up(request)}
    view = LoginView.as_view(
        template_name="accounts/sign_in.html", extra_context=context, form_class=SignInForm
    )
    response = view(request)
    form = (getattr(response, "context_data", None) or {}).get("form")
    if form and form.has_error("__all__", "too-many"):
        response.status_code = 429
    return response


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


def own_account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    is_address = request.POST.get("action") == "address"
    address = AddressForm(request.POST if is_address else None, user)
    form = ChangePasswordForm(user, None if is_address else request.POST or None)
    form.fields["old_password"].widget.attrs.pop("autofocus", None)
    if address.is_valid():
        user.email = address.cleaned_data["email"]
        user.save(update_fields=["email"])
        messages.success(request, _("Saved."))
        return redirect("password")
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Your password has been changed."))
        return redirect("home")
    return render(request, "accounts/password.html", {"form": form, "address": address})


def accounts(request: HttpRequest) -> HttpResponse:
    site_admin(request)
    form = AccountForm(request.POST or None, instance=User(is_instructor=True))
    form.fields["username"].widget.attrs.pop("autofocus", None)
    if form.is_valid():
        messages.success(request, _("%(name)s can now sign in.") % {"name": form.save().username})
        return redirect("accounts")
    wanted = request.GET.get("q", "").replace("\0", "").strip()
    people = (
        User.objects.filter(Q(username__icontains=wanted) | Q(email__icontains=wanted))
        if wanted
        else User.objects.filter(is_instructor=True)
    )
    context = {
        "form": form,
        "people": people.order_by("username")[:200],
        "wanted": wanted,
        "mail_is_on": recovers_by_mail(),
    }
    return render(request, "accounts/accounts.html", context)


@require_POST
def change_account(request: HttpRequest, user_id: int) -> HttpResponse:
    admin = site_admin(request)
    user = get_object_or_404(User, pk=user_id)
    action = request.POST.get("action")
    if action == "reset":
        offer_reset_link(request, user)
    elif action in ("admin", "instructor") and user != admin:
        user.is_instructor, user.is_superuser = True, action == "admin"
        user.save(update_fields=["is_instructor", "is_superuser"])
    return redirect("accounts")


def offer_reset_link(request: HttpRequest, user: User) -> None:
    words = _(
        "Give this link to %(name)s. It sets a new password, once, within three days: %(link)s"
    )
    messages.success(
        request, words % {"name": user.username, "link": site_url(request) + reset_path(user)}
    )
