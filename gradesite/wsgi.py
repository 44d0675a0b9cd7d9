"""The WSGI application."""

import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from gradesite.celery import freeze_loaded_objects

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gradesite.settings")
application = get_wsgi_application()
get_resolver().check()  # Loads every view now, and not during the first request.
freeze_loaded_objects()
