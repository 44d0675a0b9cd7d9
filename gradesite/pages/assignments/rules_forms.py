"""The forms of an assignment's rules."""

import hashlib
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from exercises.language.i18n import InputError
from gradesite.assignments.models import Assignment, GroupDeadline, Part
from gradesite.assignments.models.rules import MAX_INSTRUCTIONS_LENGTH
from gradesite.common.forms import LocalTimeInput, ModelForm

_IN_SIGHT = ("due_at", "attempts", "points")
_TIMES = ("opens_at", "late_until", "late_penalty")
_HELP = ("shows_formulas", "offers_example")
_FEEDBACK = ("counted", "feedback", "key_release", *_HELP, "is_lab", "requires_sign_in")
_SHOWN_OR_NOT = ((True, _("Shown to students")), (False, _("Left off")))
_BENCH_OPENS = ((False, _("Opens when answers are final")), (True, _("Lab: open from the start")))
_MARKING = (
    "tolerance",
    "tight_tolerance",
    "wide_tolerance",
    "follow_through_credit",
    "wrong_sign_credit",
    "retry_credit",
)


@dataclass(frozen=True)
class Section:
    fields: list[forms.BoundField]

    @property
    def has_errors(self) -> bool:
        return any(field.errors for field in self.fields)


class RulesForm(ModelForm[Assignment]):
    class Meta:
        model = Assignment
        fields = ("title", "instructions", *_IN_SIGHT, *_TIMES, *_FEEDBACK, *_MARKING)
        widgets = {
            "instructions": forms.Textarea({"rows": 3, "maxlength": MAX_INSTRUCTIONS_LENGTH}),
            **{name: LocalTimeInput() for name in ("opens_at", "due_at", "late_until")},
            # Not checkboxes: a form of the first release, which lacks them, would turn them off.
            **{name: forms.Select(choices=_SHOWN_OR_NOT) for name in _HELP},
            "is_lab": forms.Select(choices=_BENCH_OPENS),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Forms of the first release lack these two, which then stay as they are.
        self.fields["retry_credit"].required = self.fields["points"].required = False
        self.fields["wide_tolerance"].help_text = _(
            "The tolerance of drawn points changes with it, from a half to twice the usual."
        )
        for name, value in self.initial.items():
            if isinstance(value, Decimal):
                self.initial[name] = f"{value.normalize():f}"
        # They are checked against the new times when the rules are stored.
        self.instance.group_deadlines = []
        if self.instance.is_practice:
            del self.fields["points"], self.fields["attempts"]

    def clean_retry_credit(self) -> Decimal:
        typed: Decimal | None = self.cleaned_data["retry_credit"]
        return self.instance.retry_credit if typed is None else typed

    def clean_points(self) -> Decimal:
        typed: Decimal | None = self.cleaned_data["points"]
        return self.instance.points if typed is None else typed

    def clean(self) -> dict[str, Any]:
        super().clean()
        unsent = (name for name in (*_HELP, "is_lab") if name not in self.data)
        return self.cleaned_data | {name: getattr(self.instance, name) for name in unsent}

    def clean_instructions(self) -> str:
        """A browser counts a line break as one character, and sends two."""
        return "\n".join(self.cleaned_data["instructions"].splitlines())

    def values(self) -> dict[str, Any]:
        return {name: getattr(self.instance, name) for name in self.fields}

    def sections(self) -> dict[str, Section]:
        named = {"main": _IN_SIGHT, "times": _TIMES, "feedback": _FEEDBACK, "marking": _MARKING}
        return {
            key: Section([self[name] for name in names if name in self.fields])
            for key, names in named.items()
        }


class GroupDeadlineForm(forms.Form):
    due_at = forms.DateTimeField(label=_("Due"), required=False, widget=LocalTimeInput())
    opens_at = forms.DateTimeField(label=_("Opens"), required=False, widget=LocalTimeInput())

    def __init__(self, data: Any, assignment: Assignment, group: str) -> None:
        self.group, self.stored = group, assignment.deadline_of_group(group)
        prefix = "group-" + hashlib.sha256(group.encode()).hexdigest()[:12]
        # A group that the page did not show keeps its times.
        is_sent = data is not None and f"{prefix}-due_at" in data
        initial = vars(self.stored) if self.stored else {}
        super().__init__(data if is_sent else None, prefix=prefix, initial=initial)

    def clean(self) -> dict[str, Any]:
        due_at, opens_at = self.cleaned_data.get("due_at"), self.cleaned_data.get("opens_at")
        if opens_at and not self.errors and not (due_at and opens_at < due_at):
            self.add_error("due_at", _("The due time must come after the opening."))
        return self.cleaned_data

    def deadline(self) -> GroupDeadline | None:
        if not self.is_bound:
            return self.stored
        times = self.cleaned_data
        return GroupDeadline(self.group, **times) if times["due_at"] else None


def group_forms(data: Any, assignment: Assignment) -> list[GroupDeadlineForm]:
    """One for each group of the class, and for any other that still has a deadline."""
    groups = {*assignment.course.students.values_list("group", flat=True), *assignment.group_times}
    return [GroupDeadlineForm(data, assignment, group) for group in sorted(groups - {""})]


class WeightsForm(forms.Form):
    def __init__(self, data: Any, part: Part) -> None:
        super().__init__(data, prefix=f"part-{part.pk}")
        self.part = part
        sections = part.weighted_sections if part.is_available else {}
        for section, title in sections.items():
            self.fields[section] = forms.DecimalField(
                label=str(title),
                min_value=0,
                max_value=100,
                decimal_places=2,
                initial=Decimal(part.weights.get(section, 1)),
            )

    def clean(self) -> dict[str, Any]:
        if self.fields and not self.errors:
            self.part.weights = {name: str(w) for name, w in self.cleaned_data.items() if w != 1}
            try:
                self.part.check_weights()
            except InputError as error:
                raise forms.ValidationError(str(error.cause)) from error
        return self.cleaned_data
