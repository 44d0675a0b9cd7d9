from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from exercises.families import exercise_names, get_family
from exercises.files.json_files import MAX_JSON_BYTES, read_json
from exercises.generation import LEVELS, check_mechanism
from exercises.language.i18n import InputError, Text
from gradesite.assignments.models import Assignment
from gradesite.common.forms import LocalTimeInput, ModelForm
from gradesite.pages.assignments.kit_form import KitForm
from gradesite.pages.assignments.ticks import Section, ticks_for
from gradesite.pages.welcome.gallery import Exhibit, exhibits


def _exercises() -> list[tuple[str, str]]:
    return [(name, str(get_family(name).title)) for name in exercise_names()]


class ExerciseForm(forms.Form):
    exercise = forms.ChoiceField(label=_("Exercise"), choices=_exercises, initial="gear-train")
    level = forms.TypedChoiceField(
        label=_("Level"),
        choices=[(n, str(n)) for n in LEVELS],
        coerce=int,
        initial=1,
        widget=forms.RadioSelect,
    )

    warnings: list[Text] = []

    @property
    def exhibits(self) -> list[Exhibit]:
        return exhibits()

    @property
    def levels(self) -> list[tuple[str, Text | str]]:
        """Each level, with what it holds in the chosen exercise."""
        exercise = self["exercise"].value()
        held = get_family(exercise).levels if exercise in exercise_names() else {}
        return [(str(level), held.get(level, "")) for level in LEVELS]


class PartForm(ExerciseForm):
    mechanism = forms.FileField(
        label=_("Mechanism file"),
        required=False,
    )
    vary_teeth = forms.BooleanField(
        label=_("Vary the numbers of teeth"),
        help_text=_("For a gear train: everyone gets its layout, with teeth of their own."),
        required=False,
        initial=True,
    )

    @cached_property
    def kit(self) -> KitForm | None:
        exercise = self["exercise"].value()
        kit = get_family(exercise).kit if exercise in exercise_names() else None
        return KitForm(kit, self.data) if kit else None

    @property
    def ticks(self) -> list[Section]:
        """What can be asked in the chosen exercise and level."""
        data = (
            self.cleaned_data if self.is_bound else {n: f.initial for n, f in self.fields.items()}
        )
        if "exercise" not in data or "level" not in data:
            return []
        mechanism = data.get("mechanism") if self.is_bound and not self.errors else None
        ticked = forms.CheckboxSelectMultiple().value_from_datadict(self.data, self.files, "steps")
        try:
            return ticks_for(data["exercise"], data["level"], mechanism, ticked or ())
        except InputError:  # The preview gives the cause.
            return []

    def clean(self) -> dict[str, Any]:
        self.cleaned_data = self._with_mechanism(self.cleaned_data)
        # Ticks that are left from another exercise or level are dropped.
        offered = (tick for one in self.ticks for tick in (one.whole, *one.steps))
        return self.cleaned_data | {"steps": [tick.pattern for tick in offered if tick.is_ticked]}

    def _with_mechanism(self, data: dict[str, Any]) -> dict[str, Any]:
        built = self.kit and self.kit.chosen
        if self.errors or not (built or data.get("mechanism")):
            return data | {"vary_teeth": False}
        data["vary_teeth"] &= get_family(data["exercise"]).has_variants
        if built and data.get("mechanism"):
            raise forms.ValidationError(_("Give stages or a file, but not both at once."))
        try:
            if self.kit and built:
                data["mechanism"] = self.kit.mechanism()
            else:
                data["mechanism"] = read_json(data["mechanism"].read(MAX_JSON_BYTES + 1))
            self.warnings = check_mechanism(
                data["exercise"], data["level"], data["mechanism"], vary_teeth=data["vary_teeth"]
            )
        except InputError as error:
            raise forms.ValidationError(str(error.cause)) from error
        return data


class NewAssignmentForm(ModelForm[Assignment]):
    class Meta:
        model = Assignment
        fields = ("title", "due_at", "is_practice")
        widgets = {"due_at": LocalTimeInput()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["title"].required = False
        self.fields["title"].help_text = _("Leave it empty to use the exercise's name.")
        zone = self.instance.course.time_zone.replace("_", " ")
        self.fields["due_at"].help_text = _("Times are in %(zone)s.") % {"zone": zone}
