from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from exercises.families import exercise_names, get_family
from exercises.families.base import Family
from exercises.files.json_files import MAX_JSON_BYTES, read_json
from exercises.generation import LEVELS
from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment, Part
from gradesite.common.forms import LocalTimeInput, ModelForm
from gradesite.pages.assignments.ticks import Section, ticks_for, ticks_matching
from gradesite.pages.mechanisms.editor import Editor
from gradesite.pages.mechanisms.posted_stages import posted_train
from gradesite.pages.welcome.gallery import Exhibit, exhibits


def _exercises() -> list[tuple[str, str]]:
    return [(name, str(get_family(name).title)) for name in exercise_names()]


class ExerciseForm(forms.Form):
    """An exercise, its level and what to ask. It cleans to a `Part`'s fields."""

    exercise = forms.ChoiceField(label=_("Exercise"), choices=_exercises, initial="gear-train")
    level = forms.TypedChoiceField(
        label=_("Level"),
        choices=[(n, str(n)) for n in LEVELS],
        coerce=int,
        initial=1,
        widget=forms.RadioSelect,
    )

    @property
    def exhibits(self) -> list[Exhibit]:
        return exhibits()

    @property
    def family(self) -> Family | None:
        exercise = self["exercise"].value()
        return get_family(exercise) if exercise in exercise_names() else None

    @property
    def levels(self) -> list[tuple[str, Text | str]]:
        """Each level, with what it holds in the chosen exercise."""
        held = self.family.levels if self.family else {}
        return [(str(level), held.get(level, "")) for level in LEVELS]

    def _posted(self, name: str) -> list[str]:
        return forms.SelectMultiple().value_from_datadict(self.data, self.files, name) or []

    @property
    def ticked(self) -> list[str]:
        return self._posted("steps")

    @property
    def unfolded(self) -> list[str]:
        """The folds of the page that are open. What is slow to make is made only for those."""
        return self._posted("unfolded")

    @cached_property
    def ticks(self) -> list[Section]:
        """What can be asked in the chosen exercise and level, once somebody wants to know."""
        if (self.ticked or "ticks" in self.unfolded) and not self.errors:
            data = self.cleaned_data
            with suppress(InputError):  # The preview gives the cause.
                return ticks_for(
                    data["exercise"], data["level"], data.get("mechanism"), self.ticked
                )
        return []

    def clean(self) -> dict[str, Any]:
        # Ticks that are left from another exercise or level are dropped.
        offered = (tick for one in self.ticks for tick in (one.whole, *one.steps))
        return self.cleaned_data | {"steps": [tick.pattern for tick in offered if tick.is_ticked]}


class PartForm(ExerciseForm):
    """The same, perhaps on a mechanism of the instructor's own."""

    own = forms.BooleanField(label=_("Use my own mechanism"), required=False)
    mechanism = forms.FileField(label=_("Mechanism file"), required=False)
    vary_teeth = forms.BooleanField(
        label=_("Vary the numbers of teeth"),
        help_text=_("Everyone gets this layout, with teeth of their own."),
        required=False,
        initial=True,
    )

    def __init__(
        self,
        data: Mapping[str, Any] | None,
        files: Any,
        owner: User,
        mechanism: Any = None,
    ) -> None:
        super().__init__(data, files)
        self._owner, self._mechanism = owner, mechanism
        self.editor: Editor | None = None
        self.is_own = False

    @classmethod
    def showing(cls, part: Part, owner: User) -> "PartForm":
        """The form as it would be filled in to set this exercise."""
        data = QueryDict(mutable=True)
        data.update({"exercise": part.exercise, "level": str(part.level)})
        data["vary_teeth"] = str(part.vary_teeth or not part.mechanism)
        data.setlist("steps", ticks_matching(part.exercise, part.level, part.mechanism, part.steps))
        return cls(data, None, owner, part.mechanism)

    def clean(self) -> dict[str, Any]:
        data, mechanism = self.cleaned_data, None
        self.is_own = data.pop("own", False)
        if "exercise" in data and "level" in data:
            data["vary_teeth"] &= get_family(data["exercise"]).has_variants
            mechanism = self._own_mechanism(data)
        data |= {"mechanism": mechanism, "vary_teeth": bool(mechanism) and data["vary_teeth"]}
        return super().clean()

    def _own_mechanism(self, data: dict[str, Any]) -> Any:
        family = get_family(data["exercise"])
        self.is_own &= family.takes_mechanism
        try:
            given = self._given(family, data.get("mechanism"))
            if given is not None or self.is_own or self.data.get("opened"):
                self.editor = Editor(data["exercise"], data["level"], self._owner, self.data)
            if self.editor and given is not None:
                self.is_own = True
                self.editor.open(given)
        except InputError as error:
            self.is_own = family.takes_mechanism
            self.editor = self.editor or Editor(
                data["exercise"], data["level"], self._owner, self.data
            )
            self.add_error("mechanism", str(error.cause))
            return None
        if not (self.editor and self.is_own):
            return None
        mechanism = self.editor.check(data["vary_teeth"])
        if mechanism is None:
            self.add_error("own", _("Mend the mechanism first."))
            return None
        return given or mechanism

    def _given(self, family: Family, file: Any) -> Any:
        """A whole mechanism that comes with the request, and not from the form's fields."""
        built = posted_train(family.kit, self.data) if family.kit else None
        if built and file:
            raise InputError(Text("Give stages or a file, but not both at once."))
        if not file:
            return built or self._mechanism
        # A file that holds `null` is refused as an empty object is.
        content = read_json(file.read(MAX_JSON_BYTES + 1))
        return {} if content is None else content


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
