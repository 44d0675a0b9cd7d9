from typing import Any

from django.db import migrations, models

import gradesite.common.fields


def give_tokens(apps: Any, schema_editor: Any) -> None:
    students = apps.get_model("courses", "Student")._base_manager
    everyone = list(students.only("pk"))
    for student in everyone:
        student.term_token = gradesite.common.fields.new_token()
    students.bulk_update(everyone, ["term_token"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0005_term_rules"),
    ]

    operations = [
        migrations.AddField(
            model_name="student",
            name="term_token",
            field=models.CharField(max_length=40, null=True),
        ),
        migrations.RunPython(give_tokens, migrations.RunPython.noop),
        migrations.AlterField(
            model_name="student",
            name="term_token",
            field=models.CharField(
                default=gradesite.common.fields.new_token, max_length=40, unique=True
            ),
        ),
    ]
