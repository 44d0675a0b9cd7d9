from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib.auth.forms import (
    AuthenticationForm,
    PasswordChangeForm,
    SetPasswordForm,
    UserCreationForm,
)
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from gradesite.accounts.limits import Limit
from gradesite.accounts.models import User
from gradesite.common.requests import client_address

_Creation = UserCreationForm[User] if TYPE_CHECKING else UserCreationForm
_WHY_AN_ADDRESS = _("Optional. If the site sends mail, a link for a forgotten password goes here.")
_PASSWORD_RULE = _("At least 8 characters. Not digits alone, and not a common password.")


class AccountForm(_Creation):  # type: ignore[misc,valid-type]
    class Meta:
        model = User
        fields = ("username", "email")
        labels = {"email": _("Email")}
        help_texts = {
            "username": _("Letters and digits, with no spaces."),
            "email": _WHY_AN_ADDRESS,
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = _PASSWORD_RULE
        self.fields["password2"].help_text = ""


class NewPasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = _PASSWORD_RULE
        self.fields["new_password2"].help_text = ""


class ChangePasswordForm(NewPasswordForm, PasswordChangeForm):
    pass


class AddressForm(forms.Form):
    """It asks for the password, since whoever sets the address can then set the password too."""

    email = forms.EmailField(
        label=_("Email"), help_text=_WHY_AN_ADDRESS, max_length=254, required=False
    )
    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data, initial={"email": user.email})
        self._user = user

    def clean_password(self) -> None:
        if wait := _PAIR.spend(str(self._user.pk)):
            raise _too_many(wait)
        if not self._user.check_password(self.cleaned_data["password"]):
            raise ValidationError(_("This is not your password."))
        _PAIR.refund(str(self._user.pk))


def _too_many(wait: int) -> ValidationError:
    message = _("Too many tries. Try again in %(minutes)d min.")
    return ValidationError(message, "too-many", {"minutes": wait // 60 + 1})


# A classmate's guesses lock out that one address well before they lock the account, and a
# whole class may share an address.
_PAIR = Limit("sign-in", 5, 900)
_ACCOUNT = Limit("sign-in to an account", 50, 900)
_ADDRESS = Limit("sign-in from an address", 300, 900)


class SignInForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        name = self.cleaned_data.get("username", "").casefold()
        address = client_address(self.request) if self.request else ""
        tries = (_ADDRESS, address), (_PAIR, f"{name} {address}"), (_ACCOUNT, name)
        for limit, subject in tries:
            if wait := limit.spend(subject):
                raise _too_many(wait)
        cleaned = super().clean()
        for limit, subject in tries if self.get_user() else ():
            limit.refund(subject)
        return cleaned
