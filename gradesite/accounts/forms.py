from typing import TYPE_CHECKING

from django.contrib.auth.forms import UserCreationForm

from gradesite.accounts.models import User

_Creation = UserCreationForm[User] if TYPE_CHECKING else UserCreationForm


class AccountForm(_Creation):  # type: ignore[misc,valid-type]
    class Meta:
        model = User
        fields = ("username",)
