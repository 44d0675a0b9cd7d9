from typing import TYPE_CHECKING, Any

from django.contrib.auth.forms import AuthenticationForm, UserCreationForm
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from gradesite.accounts.limits import Limit
from gradesite.accounts.models import User
from gradesite.common.requests import client_address

_Creation = UserCreationForm[User] if TYPE_CHECKING else UserCreationForm


class AccountForm(_Creation):  # type: ignore[misc,valid-type]
    class Meta:
        model = User
        fields = ("username",)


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
                message = _("Too many tries. Try again in %(minutes)d min.")
                raise ValidationError(message, "too-many", {"minutes": wait // 60 + 1})
        cleaned = super().clean()
        for limit, subject in tries if self.get_user() else ():
            limit.refund(subject)
        return cleaned
