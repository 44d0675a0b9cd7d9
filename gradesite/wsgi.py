"""The WSGI application."""

import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from exercises.families import exercise_names
from gradesite.celery import freeze_loaded_objects

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gradesite.settings")
application = get_wsgi_application()
get_resolver().check()  # Loads every view now, and not during the first request.
exercise_names()  # Logs at the start any exercise of another package that cannot be used.
freeze_loaded_objects()
