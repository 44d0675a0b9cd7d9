import django.db.models.deletion
from django.db import migrations, models

import gradesite.common.fields


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0008_papers_on_time"),
        ("courses", "0007_awaited_time_zone"),
    ]

    operations = [
        # Assignments that exist offer no example until their instructor chooses to.
        migrations.AddField(
            model_name="assignment",
            name="offers_example",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="assignment",
            name="offers_example",
            field=models.BooleanField(
                default=True,
                help_text="Students can open a solved task on a mechanism that none of them has.",
                verbose_name="A worked example",
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="shows_formulas",
            field=models.BooleanField(default=True, verbose_name="The box of formulas"),
        ),
        migrations.CreateModel(
            name="WorkedExample",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("exercise", models.CharField(max_length=40)),
                ("level", models.PositiveSmallIntegerField()),
                ("number", models.PositiveSmallIntegerField()),
                ("content", gradesite.common.fields.VerbatimJSONField()),
                ("mechanism_digest", models.CharField(max_length=64)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="worked_examples",
                        to="courses.course",
                    ),
                ),
            ],
            options={
                "ordering": ("pk",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("course", "exercise", "level", "number"),
                        name="one_example_for_a_number",
                    )
                ],
            },
        ),
    ]
