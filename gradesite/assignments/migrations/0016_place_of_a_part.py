import django.db.models.functions.comparison
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0015_drawn_pages"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="part",
            options={
                "ordering": (
                    models.OrderBy(
                        django.db.models.functions.comparison.Coalesce(
                            "first_id", "id", output_field=models.BigIntegerField()
                        )
                    ),
                )
            },
        ),
        migrations.AddField(
            model_name="part",
            name="first_id",
            field=models.BigIntegerField(blank=True, null=True),
        ),
    ]
