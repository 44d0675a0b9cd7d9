from copy import copy
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import Reopening
from gradesite.assignments.models import Extension
from gradesite.common.forms import LocalTimeInput, ModelForm


class OverrideForm(forms.Form):
    score = forms.DecimalField(
        label=_("Grade, %"),
        help_text=_("Leave it empty to go back to the grade that was earned."),
        min_value=0,
        max_value=100,
        required=False,
    )
    reason = forms.CharField(label=_("Reason"), max_length=300)


class ExtensionForm(ModelForm[Extension]):
    class Meta:
        model = Extension
        fields = ("due_at", "extra_attempts")
        widgets = {"due_at": LocalTimeInput()}

    def __init__(self, data: Any, deadline: Deadline, is_locked: bool) -> None:
        assignment = deadline.assignment
        blank = Extension(assignment=assignment, student=deadline.student)
        super().__init__(data, instance=copy(deadline.extension) or blank)
        zone = assignment.course.time_zone
        self.fields["due_at"].help_text = _("Times are in %(zone)s.") % {"zone": zone}
        if is_locked:
            self.fields["reopening"] = forms.ChoiceField(
                label=_("The locked task"),
                choices=Reopening.choices,
                widget=forms.RadioSelect,
                help_text=_("Earlier attempts stay used, and their marks still count."),
                error_messages={"required": _("Nothing was saved. Choose one of these first.")},
            )

    def reopening(self) -> Reopening | None:
        chosen = self.cleaned_data.get("reopening")
        return Reopening(chosen) if chosen else None
