"""`gradesite demo` and `gradesite serve`: the site and its workers in one process."""

import os
import signal
import sys
from argparse import Namespace

from exercises.language.i18n import InputError, Text, gettext
from gradesite.commands.database import first_account_lines, prepare_database, set_up_django

_THREADS = 8


def run(options: Namespace) -> int:
    if options.host not in ("127.0.0.1", "localhost"):
        os.environ.setdefault("GRADESITE_HOSTS", "*")
    set_up_django()
    from django.conf import settings
    from waitress import create_server

    from gradesite.background.embedded import start_background_work
    from gradesite.commands.demo import prepare_demo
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
    prepare_database()
    port = getattr(server, "effective_port", options.port)
    address = settings.SITE_URL or f"http://{options.host.replace('0.0.0.0', '127.0.0.1')}:{port}"
    if options.host != "0.0.0.0":  # Mailed password links need one address that is surely ours.
        settings.SERVED_AT = address
    lines = [gettext("Gradesite is running at {address}/", address=address)]
    if options.command == "demo":
        lines += prepare_demo(address, options.students)
    else:
        lines += first_account_lines(address)
    start_background_work()
    print("\n".join([*lines, gettext("Press Ctrl+C to stop.")]), flush=True)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    server.run()
    return 0
