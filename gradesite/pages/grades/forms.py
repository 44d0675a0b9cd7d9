from django import forms
from django.utils.translation import gettext_lazy as _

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
