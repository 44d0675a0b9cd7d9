"""`gradesite demo` and `gradesite serve`: the site and its workers in one process."""

import os
import signal
import sys
from argparse import Namespace

from exercises.i18n import InputError, Text, gettext

_THREADS = 8


def set_up_django() -> None:
    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gradesite.settings")
    django.setup()


def migrate() -> None:
    from django.core.management import call_command
    from django.db import OperationalError

    try:
        call_command("migrate", verbosity=0, interactive=False)
    except OperationalError as error:
        raise InputError(
            Text("The database cannot be opened: {cause}", cause=str(error))
        ) from error


def run(options: Namespace) -> int:
    if options.host not in ("127.0.0.1", "localhost"):
        os.environ.setdefault("GRADESITE_HOSTS", "*")
    set_up_django()
    from django.conf import settings
    from waitress import create_server

    from gradesite.accounts.setup import setup_path
    from gradesite.demo import prepare_demo
    from gradesite.embedded import start_background_work
    from gradesite.lti.signing import current_key
    from gradesite.wsgi import application

    try:
        server = create_server(
            application,
            host=options.host,
            port=options.port,
            threads=_THREADS,
            max_request_body_size=4 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
            clear_untrusted_proxy_headers=False,
        )
    except (OSError, ValueError) as error:
        cause = Text(
            "Cannot serve on port {port}: {cause}. Try another with --port.",
            port=options.port,
            cause=getattr(error, "strerror", None) or str(error),
        )
        raise InputError(cause) from error
    migrate()
    current_key()
    port = getattr(server, "effective_port", options.port)
    address = settings.SITE_URL or f"http://{options.host.replace('0.0.0.0', '127.0.0.1')}:{port}"
    lines = [gettext("Gradesite is running at {address}/", address=address)]
    if options.command == "demo":
        lines += prepare_demo(address)
    elif path := setup_path():
        lines.append(gettext("Set up the first account: {link}", link=address + path))
    start_background_work()
    print("\n".join([*lines, gettext("Press Ctrl+C to stop.")]), flush=True)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    server.run()
    return 0
