from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0002_student_email_and_system_ids"),
    ]

    operations = [
        migrations.AddField(
            model_name="course",
            name="pairs",
            field=models.CharField(
                choices=[("p5p4", "p₅, p₄"), ("p1p2", "p₁, p₂")],
                default="p5p4",
                help_text="Tasks that have been issued keep theirs.",
                max_length=4,
                verbose_name="Symbols for lower and higher pairs",
            ),
        ),
    ]
