import os
import re
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from tests.support import browsing
from tests.support.processes import ROOT

pytestmark = pytest.mark.services


@pytest.fixture
def served(processes, postgres):
    """The sample course on PostgreSQL, and a token made on its page."""
    processes.environment["GRADESITE_API_CALLS_A_MINUTE"] = "100000"
    site = processes.site("demo")
    with httpx.Client(base_url=site.address) as browser:

        def post(path, **fields):
            browser.get(path)
            return browser.post(
                path, data=fields | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]}
            )

        post("/sign-in/", username="demo", password=browsing.demo_password(site))
        page = post("/tokens/", name="test", courses=1, may_create_courses="on")
    return site, re.search(r"gs_[\w-]+", page.text)[0]


def test_the_walk_through_in_the_docs(served, tmp_path):
    site, token = served
    script = re.search(r"```bash\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.S)[1]
    environment = os.environ | {"SITE": site.address, "TOKEN": token}
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script],
        env=environment,
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=90,
    )
    assert done.returncode == 0, done.stderr
    exercise, prompt, link, verdict, score = done.stdout.splitlines()
    assert (exercise, prompt, verdict) == ("gear-train", "Moving links", "correct")
    assert 0 < float(score) < 0.05  # The mobility alone, which weighs little.
    assert "Student One" in httpx.get(link).text
    assert [
        (tmp_path / name).read_bytes()[:4] for name in ("keys.pdf", "sheet.pdf", "scheme.svg")
    ] == [b"%PDF", b"%PDF", b"<svg"]


def test_schemathesis_finds_no_server_error_and_no_departure_from_the_schema(served, tmp_path):
    site, token = served
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance,response_headers_conformance,negative_data_rejection,ignored_auth,unsupported_method"
    command = [
        Path(sys.executable).with_name("schemathesis"),
        "run",
        f"{site.address}/api/v1/openapi.json",
    ]
    options = [
        "-H",
        f"Authorization: Bearer {token}",
        "--checks",
        checks,
        "--seed",
        "1",
        "--max-examples",
        "10",
        "--phases",
        "coverage,fuzzing",
    ]
    done = subprocess.run(
        [*command, *options], cwd=tmp_path, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stdout[-6000:]
    assert "Traceback" not in site.log.read_text()
