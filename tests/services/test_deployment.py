import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import httpx
import pytest
import yaml

from exercises.testing.pdfs import page_texts
from tests.support import browsing
from tests.support.cases import LAB_ANSWERS
from tests.support.processes import ROOT, wait_for
from tests.support.stack import LONG_RUNNING, python

pytestmark = pytest.mark.services

SECRETS = {
    "GRADESITE_URL": "https://tasks.example.edu",
    "GRADESITE_SECRET_KEY": secrets.token_urlsafe(50),
    "POSTGRES_PASSWORD": secrets.token_hex(),
}


def run(*command, **options):
    return subprocess.run(
        list(map(str, command)), capture_output=True, text=True, **{"cwd": ROOT} | options
    )


def gradesite(processes, *arguments):
    return run(sys.executable, "manage.py", *arguments, env=processes.environment)


def test_the_compose_file_is_valid_and_has_no_default_secret(tmp_path):
    program = shutil.which("docker-compose") or pytest.skip("docker-compose is not installed")
    (tmp_path / "empty").touch()
    command = program, "--env-file", tmp_path / "empty", "config"
    done = run(*command, env={"PATH": os.defpath} | SECRETS)
    assert done.returncode == 0, done.stderr
    services = yaml.safe_load(done.stdout)["services"]
    assert all("healthcheck" in services[name] for name in (*LONG_RUNNING, "postgres", "redis"))
    for missing in SECRETS:
        others = {name: value for name, value in SECRETS.items() if name != missing}
        assert run(*command, env={"PATH": os.defpath} | others).returncode != 0


def documented_settings():
    table = (
        (ROOT / "docs/deployment.md").read_text().partition("## Settings")[2].partition("\n## ")[0]
    )
    first_cells = re.findall(r"^\| (`.*?) \|", table, re.M)
    return set(re.findall(r"`(\w+)`", " ".join(first_cells)))


def test_every_documented_setting_in_the_env_file_reaches_every_container(tmp_path):
    program = shutil.which("docker-compose") or pytest.skip("docker-compose is not installed")
    own = {"DATABASE_URL", "REDIS_URL", "GRADESITE_DATA", "GRADESITE_ALIVE_FILE"}
    given = {name: f"my-{name}" for name in documented_settings() - own} | SECRETS
    assert "WEB_CONCURRENCY" in given
    (tmp_path / "env").write_text("".join(f"{name}={value}\n" for name, value in given.items()))
    done = run(program, "--env-file", tmp_path / "env", "config", env={"PATH": os.defpath})
    services = yaml.safe_load(done.stdout)["services"]
    del given["POSTGRES_PASSWORD"]
    for name in (*LONG_RUNNING, "setup"):
        assert given.items() <= services[name]["environment"].items(), name


def test_a_backup_passes_through_the_standard_output_and_input(processes, tmp_path):
    command = sys.executable, "manage.py"
    options = {"cwd": ROOT, "env": processes.environment, "capture_output": True}
    gradesite(processes, "setup")
    python(
        processes,
        "from tests.support import site; site.print_files(site.lab_assignment(site.instructor()))",
    )
    backup = subprocess.run([*command, "backup", "-"], **options)
    processes.environment["GRADESITE_DATA"] = str(tmp_path / "elsewhere")
    restored = subprocess.run([*command, "restore", "-"], input=backup.stdout, **options)
    assert (restored.returncode, restored.stderr) == (0, b"Done. Courses: 1. Submissions: 0.\n")
    assert len(python(processes, EVERYTHING)["IssuedTask"]) == 2


def test_health_tells_whether_a_redis_on_a_socket_is_up(processes):
    with tempfile.TemporaryDirectory() as folder:  # A socket's path must be short.
        socket = Path(folder) / "redis.sock"
        server = processes.start(
            "redis-server", "--port", 0, "--unixsocket", socket, "--save", "", cwd=folder
        )
        wait_for(socket.exists)
        processes.environment["REDIS_URL"] = f"redis+socket://{socket}"
        site = processes.site()
        health = httpx.get(f"{site.address}/healthz", timeout=30)
        assert (health.status_code, health.json()["broker"]) == (200, "ok")
        processes.kill(server)
        health = httpx.get(f"{site.address}/healthz", timeout=30)
        assert (health.status_code, health.json()["broker"]) == (503, "down")


def test_djangos_deployment_check_is_clean(processes):
    processes.environment |= SECRETS
    done = gradesite(processes, "check", "--deploy", "--fail-level", "WARNING")
    assert done.returncode == 0, done.stderr


EVERYTHING = """
from django.apps import apps
kept = [m for m in apps.get_models(True) if m._meta.app_config.name.startswith("gradesite.") and m.__name__ not in ("Pulse", "Tally")]
plain = lambda value: bytes(value).hex() if isinstance(value, (bytes, memoryview)) else str(value)
print(json.dumps({m.__name__: list(m.objects.order_by("pk").values()) for m in kept}, default=plain))
"""


def test_a_backup_of_the_embedded_site_is_restored_whole_into_postgres(
    processes, postgres, tmp_path
):
    del processes.environment["DATABASE_URL"]
    site, file = processes.site("demo"), tmp_path / "backup.zip"
    link = browsing.demo_link(site)
    marked = link + httpx.post(link, data=LAB_ANSWERS).headers["Location"].rpartition("/")[2]
    wait_for(lambda: "Score: 100" in httpx.get(marked).text)
    wait_for(
        lambda: {piece["state"] for piece in python(processes, EVERYTHING)["Piece"]} == {"done"}
    )
    assert "Submissions: 1" in gradesite(processes, "backup", file).stdout
    before = python(processes, EVERYTHING)
    assert "in use" in gradesite(processes, "restore", file).stderr
    processes.kill(site)

    processes.environment["DATABASE_URL"] = postgres.url
    (tmp_path / "cut.zip").write_bytes(file.read_bytes()[:-500])
    assert "damaged" in gradesite(processes, "restore", tmp_path / "cut.zip").stderr
    gradesite(processes, "setup")
    done = gradesite(processes, "restore", file)
    assert done.returncode == 0, done.stderr
    assert python(processes, EVERYTHING) == before

    moved = link.replace(site.address, processes.site().address)
    assert "Attempts used: 2" in httpx.post(moved, data={"ratio": "1"}, follow_redirects=True).text
    assert "Submissions: 2" in gradesite(processes, "backup", file).stdout


def test_the_wheel_and_a_git_install_run_outside_the_checkout(processes, tmp_path):
    pip = sys.executable, "-m", "pip"
    assert run(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT).returncode == 0
    (wheel,) = tmp_path.glob("*.whl")
    assert not [
        name for name in zipfile.ZipFile(wheel).namelist() if name.startswith(("tests", "docs"))
    ]
    (tmp_path / "list.txt").write_text("Зразкова Ґанна", encoding="utf-8")
    # A repository of the files as they are now, which a checkout's last commit may not be.
    repository = tmp_path / "gradesite.git"
    git = "git", "--git-dir", repository, "--work-tree", ROOT, "-c", "user.name=Test"
    for command in ("init", "add --all", "-c user.email=test@example.com commit --message=Files"):
        assert run(*git, *command.split(), cwd=ROOT).returncode == 0
    for name, source in (("wheel", wheel), ("git", f"git+{repository.as_uri()}")):
        target = tmp_path / name
        installed = run(*pip, "install", "--no-deps", "--target", target, source)
        assert installed.returncode == 0, installed.stderr
        outside = {
            "cwd": tmp_path,
            "env": processes.environment
            | {"PYTHONPATH": str(target), "GRADESITE_DATA": str(target / "data")},
        }
        assert run(
            sys.executable, "-c", "import exercises; print(exercises.__file__)", **outside
        ).stdout.startswith(str(target))
        done = run(
            target / "bin/gradesite",
            "sheets",
            "disc-cam",
            "--roster",
            "list.txt",
            "--out",
            "out",
            "--language",
            "uk",
            **outside,
        )
        assert done.returncode == 0, done.stderr
        assert "Бланк завдання" in page_texts((tmp_path / "out/tasks.pdf").read_bytes())[0]
        site = processes.site("demo", program=[target / "bin/gradesite"], **outside)
        page = httpx.get(browsing.demo_link(site), params={"language": "uk"}).text
        assert "Надіслати" in page
        script = httpx.get(site.address + re.search(r"/static/task\.\w+\.js", page)[0]).headers
        assert script["Content-Encoding"] == "gzip" and "immutable" in script["Cache-Control"]
        for path in (
            "/static/site.css",
            "/static/lti/frame.js",
            "/fonts/math.woff",
            "/api/v1/docs",
        ):
            assert httpx.get(site.address + path, timeout=30).status_code == 200
        processes.kill(site)
