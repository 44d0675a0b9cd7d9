from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0003_pair_notation"),
    ]

    operations = [
        migrations.AddField(
            model_name="student",
            name="has_left",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="student",
            name="is_trial",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="student",
            name="language",
            field=models.CharField(blank=True, max_length=8),
        ),
    ]
