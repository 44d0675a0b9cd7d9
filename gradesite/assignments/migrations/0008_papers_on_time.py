from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0007_drafts"),
    ]

    operations = [
        migrations.AddField(
            model_name="submission",
            name="is_never_late",
            field=models.BooleanField(default=False),
        ),
    ]
