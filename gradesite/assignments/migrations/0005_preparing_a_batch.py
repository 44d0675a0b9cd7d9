from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0004_keep_pair_notation"),
    ]

    operations = [
        migrations.AlterField(
            model_name="piece",
            name="kind",
            field=models.CharField(
                choices=[
                    ("prepare", "Prepare"),
                    ("issue", "Issue"),
                    ("sheets", "Task sheets"),
                    ("keys", "Worked keys"),
                    ("answers", "Table of answers"),
                ],
                max_length=12,
            ),
        ),
    ]
