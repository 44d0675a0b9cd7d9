"""gunicorn's settings: `gunicorn --config python:gradesite.web_server`."""

import os

wsgi_app = "gradesite.wsgi:application"
# Each thread holds a database connection, and PostgreSQL allows 100 unless it is told otherwise.
workers = int(os.environ.get("WEB_CONCURRENCY") or min(os.cpu_count() or 1, 8))
# A launch may wait for a platform, which in turn asks for our keys.
threads = 4
preload_app = True
control_socket_disable = True
