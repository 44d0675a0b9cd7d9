"""The picker's two forms: an exercise, or an assignment that was made in the site."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from gradesite.assignments.models import Assignment
from gradesite.courses.models import Role
from gradesite.lti.models import Context
from gradesite.lti.references import assignment_of_code
from gradesite.pages.assignments.forms import ExerciseForm


class PickForm(ExerciseForm):
    practice = forms.BooleanField(label=_("Practice"), required=False)


class SiteAssignmentForm(forms.Form):
    """Its `assignment` is one that the user teaches, or that an instructor's code names."""

    assignment = forms.TypedChoiceField(
        label=_("Assignment"),
        coerce=int,
        required=False,
        help_text=_("One from another course, or one that has an activity already, is copied."),
    )
    code = forms.CharField(
        label=_("Code from the assignment's page"),
        required=False,
        help_text=_(
            "For a course where you sign in to Gradesite with a password. If this course has no "
            "Gradesite activities yet, the two become one. Otherwise the assignment is copied."
        ),
    )

    def __init__(self, data: QueryDict | None, context: Context, user_id: int) -> None:
        super().__init__(data)
        taught = Assignment.objects.filter(
            course__memberships__user=user_id, course__memberships__role=Role.INSTRUCTOR
        )
        listed = sorted(
            taught.filter(is_archived=False).select_related("course"),
            key=lambda one: (one.course_id != context.course_id, -one.course_id),
        )
        field = self.fields["assignment"]
        if listed and isinstance(field, forms.ChoiceField):
            field.choices = [("", "—"), *((one.pk, f"{one.course}: {one}") for one in listed)]
        else:
            del self.fields["assignment"]

    def clean(self) -> dict[str, Any]:
        code, chosen = self.cleaned_data.get("code"), self.cleaned_data.get("assignment")
        if code:
            assignment = assignment_of_code(code)
            if assignment is None:
                words = _("This code is wrong or has expired. Copy a new one from the page.")
                raise forms.ValidationError({"code": words})
        elif chosen:
            assignment = Assignment.objects.get(pk=chosen)
        else:
            raise forms.ValidationError(_("Choose an assignment, or paste its code."))
        return {"assignment": assignment, "code": code}
