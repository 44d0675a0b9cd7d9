from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from exercises.i18n import InputError
from exercises.rosters.cells import MAX_FILE_BYTES
from exercises.rosters.reader import read_roster
from gradesite.courses.models import Course
from gradesite.forms import ModelForm


class CourseForm(ModelForm[Course]):
    class Meta:
        model = Course
        fields = ("title", "language")


class RosterForm(forms.Form):
    names = forms.CharField(
        label=_("Paste names"),
        help_text=_("One student on each line, or cells copied from a spreadsheet."),
        widget=forms.Textarea({"rows": 8}),
        required=False,
        strip=False,
    )
    file = forms.FileField(
        label=_("Or upload a class list"),
        help_text=_("CSV, text, XLSX, XLS or ODS."),
        required=False,
    )

    def clean(self) -> dict[str, Any]:
        names, file = self.cleaned_data.get("names", ""), self.cleaned_data.get("file")
        if self.errors:
            return self.cleaned_data
        if file and names.strip():
            raise forms.ValidationError(_("Paste names or upload a file, but not both at once."))
        try:
            roster = read_roster(file.read(MAX_FILE_BYTES + 1) if file else names)
            return {"roster": roster, "students": roster.students()}
        except InputError as error:
            raise forms.ValidationError(str(error.cause)) from error
