"""A course whose sheets have only ever said p1 and p2 goes on saying so."""

from django.apps.registry import Apps
from django.db import migrations


def keep_notation(apps: Apps, schema_editor: object) -> None:
    courses = apps.get_model("courses", "Course").objects
    parts = apps.get_model("assignments", "Part").objects
    by_freedoms = parts.filter(exercise__in=("structure", "conveyor")).values("assignment__course")
    by_class = parts.filter(exercise="gear-train").values("assignment__course")
    courses.filter(pk__in=by_freedoms).exclude(pk__in=by_class).update(pairs="p1p2")


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0003_retries_and_varied_teeth"),
        ("courses", "0003_pair_notation"),
    ]

    operations = [migrations.RunPython(keep_notation, migrations.RunPython.noop)]
