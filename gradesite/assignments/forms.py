from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from exercises.families import EXERCISES, get_family
from exercises.generation import LEVELS, check_mechanism
from exercises.i18n import InputError, Text
from exercises.json_files import MAX_JSON_BYTES, read_json
from gradesite.assignments.models import Assignment, Part
from gradesite.forms import ModelForm


def _exercises() -> list[tuple[str, str]]:
    return [(name, str(get_family(name).title)) for name in EXERCISES]


class PartForm(forms.Form):
    exercise = forms.ChoiceField(label=_("Exercise"), choices=_exercises, initial="gear-train")
    level = forms.TypedChoiceField(
        label=_("Level"),
        choices=[(n, str(n)) for n in LEVELS],
        coerce=int,
        initial=1,
        widget=forms.RadioSelect,
    )
    mechanism = forms.FileField(
        label=_("Your own mechanism file (optional)"),
        help_text=_("Everyone then gets this mechanism, each with givens of their own."),
        required=False,
    )

    warnings: list[Text] = []

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("mechanism") and not self.errors:
            try:
                data["mechanism"] = read_json(data["mechanism"].read(MAX_JSON_BYTES + 1))
                self.warnings = check_mechanism(data["exercise"], data["level"], data["mechanism"])
            except InputError as error:
                self.add_error("mechanism", str(error.cause))
        return data


class AssignmentForm(ModelForm[Assignment]):
    class Meta:
        model = Assignment
        fields = (
            "title",
            "attempts",
            "feedback",
            "tolerance",
            "tight_tolerance",
            "wide_tolerance",
            "follow_through_credit",
            "wrong_sign_credit",
        )


class TitleForm(ModelForm[Assignment]):
    class Meta:
        model = Assignment
        fields = ("title",)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["title"].required = False
        self.fields["title"].help_text = _("Leave it empty to use the exercise's name.")


class WeightsForm(forms.Form):
    def __init__(self, data: Any, part: Part) -> None:
        super().__init__(data, prefix=f"part-{part.pk}")
        self.part = part
        for section, title in part.family.sections.items():
            self.fields[section] = forms.DecimalField(
                label=str(title),
                min_value=0,
                max_value=100,
                decimal_places=2,
                initial=Decimal(part.weights.get(section, 1)),
            )

    def clean(self) -> dict[str, Any]:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError(_("At least one weight must be above zero."))
        return self.cleaned_data

    def save(self) -> None:
        self.part.weights = {section: str(w) for section, w in self.cleaned_data.items() if w != 1}
        self.part.save(update_fields=["weights"])
