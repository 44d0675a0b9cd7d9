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


class LocalTimeInput(forms.DateTimeInput):
    """The browser's own picker. Django reads it in the current time zone, which is the course's,
    and refuses a time that daylight saving skips or repeats."""

    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")
