"""What the apps' forms share."""

from typing import TYPE_CHECKING, Generic, TypeVar

from django import forms
from django.db.models import Model

Row = TypeVar("Row", bound=Model)

if TYPE_CHECKING:
    ModelForm = forms.ModelForm
else:

    class ModelForm(forms.ModelForm, Generic[Row]):
        """Django's own class takes a type argument in the type stubs only."""
