from decimal import Decimal

import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0002_shared_claims"),
    ]

    operations = [
        # Assignments that exist get 100, which is no rule, and so keep their marks.
        migrations.AddField(
            model_name="assignment",
            name="retry_credit",
            field=models.DecimalField(decimal_places=2, default=Decimal("100"), max_digits=5),
        ),
        migrations.AlterField(
            model_name="assignment",
            name="retry_credit",
            field=models.DecimalField(
                decimal_places=2,
                default=Decimal("50"),
                help_text="Each further wrong try cuts it again. 100 turns this rule off.",
                max_digits=5,
                validators=[
                    django.core.validators.MinValueValidator(Decimal("0")),
                    django.core.validators.MaxValueValidator(Decimal("100")),
                ],
                verbose_name="Credit for a choice or small count after a wrong try, %",
            ),
        ),
        migrations.AddField(
            model_name="part",
            name="vary_teeth",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="submission",
            name="revived_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
    ]
