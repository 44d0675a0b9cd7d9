"""gunicorn's settings: `gunicorn --config python:gradesite.web_server`."""

from gradesite.common import environment

wsgi_app = "gradesite.wsgi:application"
# Each thread holds a database connection, and PostgreSQL allows 100 unless it is told otherwise.
workers = environment.process_count("WEB_CONCURRENCY")
# A launch may wait for a platform, which in turn asks for our keys.
threads = 4
preload_app = True
control_socket_disable = True
