"""The instructor's mechanism on the page that sets an exercise. Each request brings all of it."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any
from urllib.parse import quote

from django.utils.translation import gettext as _

from exercises.families import get_family
from exercises.forms.description import MechanismForm
from exercises.forms.filled import FilledField, FilledForm
from exercises.forms.stages import stage_form
from exercises.forms.typed import typed_from, typed_in, with_row_added, without_row
from exercises.generation import check_mechanism
from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.assignments.models import SavedMechanism
from gradesite.assignments.saved_mechanisms import file_text, save_mechanism
from gradesite.pages.mechanisms.opening import MISSHAPEN, NO_FIELDS, open_mechanism

_STAGES, _OWN = "stages", "own"


class Editor:
    """`start` is what the instructor started from. The page sends back `opened`, which names the
    start that its fields hold, and `shape`, which names their form."""

    def __init__(self, exercise: str, level: int, owner: User, posted: Mapping[str, str]) -> None:
        self._exercise, self._level, self._owner, self._posted = exercise, level, owner, posted
        self._family = get_family(exercise)
        self._forms: dict[str, MechanismForm] = {"full": self._family.form, "none": NO_FIELDS}
        if self._family.kit:
            self._forms[_STAGES] = stage_form(self._family.kit)
        self.name = posted.get("saved_name", "")
        self.warnings: list[Text] = []
        self.saving_fault: Text | None = None
        self.is_just_saved = False

        self.start = posted.get("start", "")
        held_exercise, _, held_start = posted.get("opened", "").partition("/")
        form = self._forms.get(posted.get("shape", ""))
        if form and (held_exercise, held_start) == (exercise, self.start):
            self._go_on(form)
        else:
            self._begin(self.start if held_exercise in ("", exercise) else "")

    @property
    def opened(self) -> str:
        return f"{self._exercise}/{self.start}"

    @property
    def shape(self) -> str:
        return next(name for name, form in self._forms.items() if form is self.filled.form)

    @cached_property
    def _examples(self) -> dict[str, tuple[Text, MechanismForm, Any]]:
        full = self._family.form
        found = {
            f"example-{n}": (t, full, file) for n, (t, file) in enumerate(full.examples.items())
        }
        if stages := self._forms.get(_STAGES):
            [(title, content)] = stages.examples.items()
            return {_STAGES: (title, stages, content)} | found
        return found

    @cached_property
    def _saved(self) -> dict[str, SavedMechanism]:
        own = self._owner.mechanisms.filter(exercise=self._exercise).defer("content")
        return {f"saved-{one.pk}": one for one in own}

    @property
    def starts(self) -> list[tuple[str, dict[str, str]]]:
        """What there is to start from, under headings."""
        examples = {start: str(title) for start, (title, _, _) in self._examples.items()}
        own = {start: one.name for start, one in self._saved.items()}
        if self.start not in examples | own:
            own[self.start] = _("My mechanism, not saved")
        groups = (_("Ready examples"), examples), (_("My mechanisms"), own)
        return [(heading, options) for heading, options in groups if options]

    def _begin(self, start: str) -> None:
        self.name, self.filled = "", FilledForm(NO_FIELDS, {})
        if saved := self._saved.get(start):
            self.start, self.name = start, saved.name
            try:
                self.filled = open_mechanism(self._family, self._level, saved.content)
            except InputError:  # It makes no task at this level. `check` says why.
                self.filled = FilledForm(NO_FIELDS, typed_from(NO_FIELDS, saved.content))
            return
        self.start = start if start in self._examples else next(iter(self._examples), _OWN)
        if self.start in self._examples:
            _, form, content = self._examples[self.start]
            self.filled = FilledForm(form, typed_from(form, content))

    def _go_on(self, form: MechanismForm) -> None:
        typed = typed_in(self._posted)
        action, _, target = self._posted.get("do", "").partition(" ")
        if action == "add":
            typed = with_row_added(typed, target)
        elif action == "remove":
            typed = without_row(typed, target)
        try:
            self.filled = FilledForm(form, typed)
        except MISSHAPEN:  # No page of ours sends such fields.
            self._begin(self.start)
        if action == "spell-out" and self.filled.mechanism:
            try:
                self.open(self.filled.mechanism)
            except InputError as error:
                self.filled.refuse(error.cause)

    def open(self, mechanism: Any) -> None:
        """Put a mechanism in the form. If it is refused, the form stays as it was."""
        self.filled = open_mechanism(self._family, self._level, mechanism)
        self.start, self.name = _OWN, ""

    def check(self, vary_teeth: bool) -> Any:
        """The mechanism, if it makes a task. If not, the form gets the fault."""
        mechanism = self.filled.mechanism
        try:
            if mechanism == {}:
                raise InputError(Text("Open a mechanism file."))
            if mechanism:
                self.warnings = check_mechanism(
                    self._exercise, self._level, mechanism, vary_teeth=vary_teeth
                )
        except InputError as error:
            self.filled.refuse(error.cause)
        return self.filled.mechanism

    def save(self) -> None:
        """Keep the mechanism under the typed name. Call `check` first."""
        try:
            if not self.filled.mechanism:
                raise InputError(Text("Mend the mechanism first."))
            opened = self._saved.get(self.start)
            saved = save_mechanism(
                self._owner, self._exercise, self.name, self.filled.mechanism, opened
            )
        except InputError as error:
            self.saving_fault = error.cause
        else:
            del self._saved
            self.start, self.name, self.is_just_saved = f"saved-{saved.pk}", saved.name, True

    @property
    def awaited(self) -> list[str]:
        """The blank fields that the mechanism needs. Until it is sent, they are no faults."""
        blank = (s for s in self.filled.spots if isinstance(s, FilledField) and s.is_blank)
        return list(dict.fromkeys(str(spot.field.label) for spot in blank if spot.fault))

    @property
    def faults(self) -> list[Text]:
        """Those of everything but the blank fields."""
        spots = (s for s in self.filled.spots if not (isinstance(s, FilledField) and s.is_blank))
        return [fault for fault in (self.filled.fault, *(spot.fault for spot in spots)) if fault]

    @property
    def file_address(self) -> str:
        return "data:application/json," + quote(file_text(self.filled.mechanism))
