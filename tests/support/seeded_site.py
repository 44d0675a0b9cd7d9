"""`gradesite` for tests: it issues the same tasks in every run, and its demo has the gear lab alone."""

import sys
from itertools import count
from unittest.mock import patch

from django.db.models.signals import pre_save

from gradesite.cli import main
from gradesite.commands.database import set_up_django

_numbers = count()


def seed_in_turn(instance, **_):
    if instance.pk is None:
        instance.seed = f"tests/{next(_numbers)}"


if __name__ == "__main__":
    set_up_django()
    pre_save.connect(seed_in_turn, sender="assignments.Part")
    with patch("gradesite.commands.demo.add_term"):
        sys.exit(main())
