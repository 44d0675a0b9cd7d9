from django.db import migrations, models

import gradesite.common.fields


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0011_chosen_steps"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="is_lab",
            field=models.BooleanField(
                default=False,
                help_text="In a lab, students count a gear train's turns on the bench, and it locks nobody out. Other exercises' benches show answers, so they always wait.",
                verbose_name="The bench",
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="lab_changes",
            field=gradesite.common.fields.VerbatimJSONField(
                blank=True, default=list, editable=False
            ),
        ),
    ]
