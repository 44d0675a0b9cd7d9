"""The site's own settings, on a throw-away data folder and with no services."""

import atexit
import os
import shutil
import tempfile

for name in ("DATABASE_URL", "REDIS_URL", "GRADESITE_URL", "EMAIL_URL"):
    os.environ.pop(name, None)
if "GRADESITE_TEST_SITE_ON" in os.environ:
    os.environ["DATABASE_URL"] = os.environ["GRADESITE_TEST_SITE_ON"]
os.environ["GRADESITE_DATA"] = tempfile.mkdtemp(prefix="gradesite-tests-")
atexit.register(shutil.rmtree, os.environ["GRADESITE_DATA"], ignore_errors=True)

from gradesite.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise each test client lists every static file when it starts.
