from django.db import migrations

import gradesite.common.fields


class Migration(migrations.Migration):
    dependencies = [("assignments", "0010_corrected_papers")]

    operations = [
        migrations.AddField(
            model_name="part",
            name="steps",
            field=gradesite.common.fields.VerbatimJSONField(blank=True, default=list),
        ),
    ]
