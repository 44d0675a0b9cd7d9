from django.db import migrations, models
from django.db.models.functions import Coalesce


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0009_worked_examples"),
    ]

    operations = [
        migrations.AddField(
            model_name="submission",
            name="is_corrected",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="submission",
            name="first_entry",
            field=models.BigIntegerField(blank=True, null=True),
        ),
        migrations.AlterModelOptions(
            name="submission",
            options={
                "ordering": (
                    Coalesce("first_entry", "id", output_field=models.BigIntegerField()).asc(),
                    "pk",
                )
            },
        ),
    ]
