import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("lti", "0001_initial"),
    ]

    operations = [
        migrations.RenameField(
            model_name="delivery",
            old_name="failures",
            new_name="tries",
        ),
        migrations.RemoveField(
            model_name="delivery",
            name="held_until",
        ),
        migrations.AddField(
            model_name="delivery",
            name="heartbeat",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="rostersync",
            name="due_at",
            field=models.DateTimeField(default=django.utils.timezone.now),
        ),
        migrations.AlterField(
            model_name="delivery",
            name="enqueued_at",
            field=models.DateTimeField(default=django.utils.timezone.now, null=True),
        ),
        migrations.AlterField(
            model_name="rostersync",
            name="enqueued_at",
            field=models.DateTimeField(default=django.utils.timezone.now, null=True),
        ),
        migrations.AlterField(
            model_name="rostersync",
            name="tries",
            field=models.PositiveIntegerField(default=0),
        ),
    ]
