#!/usr/bin/env python
"""`gradesite` in a checkout."""

import sys

from gradesite.cli import main

if __name__ == "__main__":
    sys.exit(main())
