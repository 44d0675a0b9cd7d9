from django.db import migrations, models

import gradesite.common.fields


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="student",
            name="email",
            field=models.EmailField(blank=True, max_length=254, verbose_name="Email"),
        ),
        migrations.AddField(
            model_name="student",
            name="system_ids",
            field=gradesite.common.fields.VerbatimJSONField(blank=True, default=dict),
        ),
    ]
