import json
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from exercises.files.rosters.headings import Role
from exercises.files.rosters.limits import MAX_FILE_BYTES
from exercises.files.rosters.reader import read_roster
from exercises.files.rosters.students import MAX_ID_LENGTH
from exercises.language.i18n import InputError
from gradesite.common.forms import ModelForm
from gradesite.courses.models import Course, Student, time_zones
from gradesite.courses.zones import RENAMED

COLUMN_ROLES = {
    Role.NAME: _("Name"),
    Role.SURNAME: _("Surname"),
    Role.GIVEN_NAME: _("Given name"),
    Role.MIDDLE_NAME: _("Middle name"),
    Role.ID: _("ID"),
    Role.GROUP: _("Group"),
    Role.EMAIL: _("Email"),
    Role.USERNAME: _("LMS username"),
    Role.CANVAS_ID: _("Canvas ID"),
}
_SYSTEMS = {
    "canvas": _("Canvas ID"),
    "canvas_login": _("Canvas login"),
    "moodle": _("Moodle username"),
    "brightspace": _("Brightspace username"),
    "blackboard": _("Blackboard username"),
    "teams": _("Teams username"),
    "username": _("LMS username"),
    "former": _("Former ID"),
}
_ENCODINGS = (
    "utf-8",
    "cp1251",
    "koi8_u",
    "cp866",
    "cp1252",
    "cp1250",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1257",
    "gb18030",
    "big5",
    "cp932",
    "cp949",
)


class _ZoneField(forms.ChoiceField):
    def to_python(self, value: Any) -> str:
        name = str(super().to_python(value))
        return RENAMED.get(name, name)


class CourseForm(ModelForm[Course]):
    time_zone = _ZoneField(
        label=_("Time zone"),
        choices=lambda: [(z, z.replace("_", " ")) for z in time_zones() if z not in RENAMED],
        initial="UTC",
        required=False,
    )

    class Meta:
        model = Course
        fields = ("title", "language", "pairs", "time_zone")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["pairs"].required = False
        zone = self.fields["time_zone"]
        if self.instance.pk:
            self.initial["time_zone"] = zone.to_python(self.instance.time_zone)
            zone.help_text = _(
                "A new time zone moves no deadline: it only changes how times are shown."
            )
        elif not self.is_bound:
            zone.widget.attrs["data-guess-zone"] = json.dumps(RENAMED)

    def clean_time_zone(self) -> str:
        return str(self.cleaned_data["time_zone"] or self.instance.time_zone)

    def clean_pairs(self) -> str:
        return str(self.cleaned_data["pairs"] or self.instance.pairs)


class CopyForm(forms.Form):
    title = forms.CharField(label=_("Title of the copy"), max_length=150)
    weeks = forms.IntegerField(
        label=_("Move the dates on by this many weeks"), min_value=0, max_value=520, initial=52
    )


class StudentForm(ModelForm[Student]):
    class Meta:
        model = Student
        fields = ("name", "external_id", "group", "email")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for system, label in _SYSTEMS.items():
            if system == "username" or system in self.instance.system_ids:
                self.fields[f"system-{system}"] = forms.CharField(
                    label=label,
                    max_length=MAX_ID_LENGTH,
                    required=False,
                    initial=self.instance.system_ids.get(system),
                )

    def save(self, commit: bool = True) -> Student:
        typed = {system: self.cleaned_data.get(f"system-{system}") for system in _SYSTEMS}
        self.instance.system_ids = {system: code for system, code in typed.items() if code}
        return super().save(commit)

    def clean_external_id(self) -> str:
        wanted: str = self.cleaned_data["external_id"]
        others = self.instance.course.students_with_withdrawn.exclude(pk=self.instance.pk)
        if wanted and others.filter(external_id=wanted).exists():
            raise forms.ValidationError(_("Another student has this ID."))
        return wanted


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
        content = file.read(MAX_FILE_BYTES + 1) if file else names.encode()
        try:
            read_roster(content)
        except InputError as error:
            raise forms.ValidationError(str(error.cause)) from error
        return {"content": content}


class ReadingForm(forms.Form):
    """How the file itself is read. A change here starts the guess at the columns afresh."""

    sheet = forms.IntegerField(label=_("Sheet"), min_value=1, required=False)
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        choices=[("", _("Automatic")), *((e, e) for e in _ENCODINGS)],
        required=False,
    )


class ColumnsForm(forms.Form):
    first_row = forms.IntegerField(label=_("Students start in row"), min_value=1)

    def __init__(self, data: Any, width: int, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        for index in range(width):
            self.fields[f"column-{index}"] = forms.ChoiceField(
                choices=[("", _("Not used")), *COLUMN_ROLES.items()],
                required=False,
                widget=forms.Select({"aria-label": _("Column %(number)d") % {"number": index + 1}}),
            )

    @property
    def columns(self) -> list[forms.BoundField]:
        return list(self)[1:]

    def clean(self) -> dict[str, Any]:
        chosen = [self.cleaned_data.get(field.name) for field in self.columns]
        roles = {Role(role): index for index, role in enumerate(chosen) if role}
        if len(roles) < sum(map(bool, chosen)):
            raise forms.ValidationError(_("Two columns cannot hold the same thing."))
        return self.cleaned_data | {"roles": roles}
