"""The production stack on loopback: the very commands that docker-compose.yml lists."""

import json
import os
import secrets
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import urlencode

import yaml

from tests.support.processes import ROOT, free_port, wait_for

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
LONG_RUNNING = [
    name for name, service in SERVICES.items() if "build" in service and name != "setup"
]
HOST = "tasks.example.edu"
# What the proxy in front of the site, and the task's page, would send.
HEADERS = {
    "Host": HOST,
    "X-Forwarded-Proto": "https",
    "HX-Request": "true",
    "Content-Type": "application/x-www-form-urlencoded",
}


def call(connection, path, form=None):
    connection.request("GET" if form is None else "POST", path, form and urlencode(form), HEADERS)
    response = connection.getresponse()
    return response.status, response.read().decode()


def request(port, path, form=None):
    """(status, text), or (None, the error) where no answer came."""
    try:
        with closing(HTTPConnection("127.0.0.1", port, timeout=20)) as connection:
            return call(connection, path, form)
    except (OSError, HTTPException) as error:
        return None, repr(error)


def python(processes, code):
    """Run code with Django set up on the stack's database. It prints JSON."""
    setup = "from gradesite.commands.database import set_up_django; set_up_django(); import json\n"
    done = subprocess.run(
        [sys.executable, "-c", setup + code],
        env=processes.environment,
        cwd=processes.root,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout or "null")


def add_class(processes, students, level=2, issued=True, batch=False):
    """A new class. Gives each task's path with its right answers, if they are issued here."""
    return python(
        processes,
        f"from tests.support.classes import add_class; print(json.dumps(add_class({students}, {level}, {issued}, {batch})))",
    )


class Stack:
    def __init__(self, processes, postgres, broker):
        self.processes, self.postgres, self.broker = processes, postgres, broker
        self.port, self.running = free_port(), {}
        processes.environment |= {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "DATABASE_URL": postgres.url,
            "REDIS_URL": broker.url,
            "GRADESITE_URL": f"https://{HOST}",
            "GRADESITE_SECRET_KEY": secrets.token_urlsafe(50),
            "GRADESITE_HOSTS": HOST,
        }
        self.start("setup")
        self.setup = self.running.pop("setup")
        assert self.setup.wait() == 0, self.setup.log.read_text()

    def start(self, *names, port=None, command=None):
        """Each process has a data folder of its own, as on a host of its own."""
        for name in names:
            home = self.processes.folder / f"{name}-{secrets.token_hex(4)}"
            own = {
                "GRADESITE_DATA": str(home),
                "GRADESITE_ALIVE_FILE": f"{home}.alive",
                "GUNICORN_CMD_ARGS": f"--bind 127.0.0.1:{port or self.port}",
            }
            self.running[name] = self.processes.start(
                *command or SERVICES[name]["command"], env=self.processes.environment | own
            )
            self.running[name].alive = Path(own["GRADESITE_ALIVE_FILE"])
        if "web" in names:
            wait_for(lambda: request(port or self.port, "/healthz")[0], what="the web server")

    def wait_until_alive(self, *names):
        wait_for(
            lambda: all(self.running[name].alive.exists() for name in names), what="the workers"
        )

    def kill(self, name):
        self.processes.kill(self.running[name])

    def health(self):
        status, text = request(self.port, "/healthz")
        return status, json.loads(text)

    def count(self, rows):
        return self.postgres.query(f"select count(*) from {rows}")[0][0]
