"""People and time: settings, commands, Celery, and small Django apps."""
