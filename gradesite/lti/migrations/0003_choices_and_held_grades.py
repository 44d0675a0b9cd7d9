from django.db import migrations, models

import gradesite.common.fields


class Migration(migrations.Migration):
    dependencies = [
        ("lti", "0002_shared_claims"),
    ]

    operations = [
        migrations.AddField(
            model_name="context",
            name="listed_roles",
            field=gradesite.common.fields.VerbatimJSONField(default=dict),
        ),
        migrations.AddField(
            model_name="delivery",
            name="kept_score",
            field=models.FloatField(null=True),
        ),
        migrations.AddField(
            model_name="delivery",
            name="platform_score",
            field=models.FloatField(null=True),
        ),
        migrations.AddField(
            model_name="delivery",
            name="problem",
            field=models.CharField(
                blank=True,
                choices=[
                    ("down", "Down"),
                    ("no-token", "No Token"),
                    ("locked", "Locked"),
                    ("conflict", "Conflict"),
                    ("deleted", "Deleted"),
                    ("no-student", "No Student"),
                    ("refused", "Refused"),
                    ("higher", "Higher"),
                    ("overridden", "Overridden"),
                    ("ignored", "Ignored"),
                    ("unreadable", "Unreadable"),
                ],
                max_length=12,
            ),
        ),
        migrations.AddField(
            model_name="delivery",
            name="replaceable",
            field=gradesite.common.fields.VerbatimJSONField(default=list),
        ),
        migrations.AddField(
            model_name="delivery",
            name="submission_told",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="link",
            name="choice",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="link",
            name="may_send_unread",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="link",
            name="offered_choice",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="link",
            name="offered_title",
            field=models.CharField(blank=True, max_length=150),
        ),
        migrations.AddField(
            model_name="link",
            name="platform_due_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="login",
            name="opened_by",
            field=models.CharField(blank=True, max_length=40),
        ),
        migrations.AddField(
            model_name="rostersync",
            name="is_routine",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="ticket",
            name="is_used",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="delivery",
            name="state",
            field=models.CharField(
                choices=[
                    ("waiting", "waiting"),
                    ("sent", "sent"),
                    ("refused", "refused"),
                    ("held", "held back"),
                    ("kept", "the platform's grade stays"),
                ],
                default="waiting",
                max_length=8,
            ),
        ),
    ]
