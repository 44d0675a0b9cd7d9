"""`gradesite` whose demo has the gear lab alone. It starts sooner, and holds no submissions."""

import sys
from unittest.mock import patch

from gradesite.cli import main
from gradesite.commands.database import set_up_django

if __name__ == "__main__":
    set_up_django()
    with patch("gradesite.commands.demo.add_term"):
        sys.exit(main())
