from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("grades", "0003_due_time_cause"),
    ]

    operations = [
        migrations.AlterField(
            model_name="grade",
            name="cause",
            field=models.CharField(
                choices=[
                    ("submission", "submission"),
                    ("regrade", "regrade"),
                    ("extension", "the due time changed"),
                    ("exercises", "the exercises changed"),
                    ("override", "override"),
                    ("restored", "the student was brought back"),
                ],
                max_length=12,
            ),
        ),
    ]
