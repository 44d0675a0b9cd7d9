"""Say what the first release may have sent, so that those grades are not taken for someone's own."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.models import Q


def fill(apps: Apps, schema_editor: object) -> None:
    """It kept only the latest score, but it sent, or tried to send, each one in the history."""
    grades = apps.get_model("grades", "Grade").objects
    deliveries = apps.get_model("lti", "Delivery").objects
    # A row with a later version has had an earlier score, whose answer may have been lost.
    tried = deliveries.filter(Q(sent_at__isnull=False) | Q(tries__gt=0) | Q(version__gt=1))
    for pk, assignment, student in list(tried.values_list("pk", "link__assignment", "student")):
        history = grades.filter(assignment=assignment, student=student)
        scores = {
            earned if override is None else override
            for earned, override in history.values_list("earned", "override")
        }
        deliveries.filter(pk=pk).update(replaceable=sorted(scores - {None}))
    # These have been sending without reading, and must not stop.
    apps.get_model("lti", "Link").objects.exclude(line_item="").update(may_send_unread=True)


class Migration(migrations.Migration):
    dependencies = [("lti", "0003_choices_and_held_grades"), ("grades", "0001_initial")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
