"""What a browser fetches for a task: compressed, and kept for good where it cannot change."""

import gzip
import re
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders
from django.templatetags.static import static

from gradesite.pages import static_files
from tests.support import site

GZIP = {"Accept-Encoding": "gzip, deflate, br"}
FOLDER = Path(static_files.__file__).with_name("static")


def test_every_file_that_a_task_names_is_compressed_and_cached_for_good(client, new_link):
    addresses = re.findall(r'"(/static/[^"]+)"', client.get(new_link()).text)
    assert len(addresses) > 8
    for address in addresses:
        reply = client.get(address, headers=GZIP)
        assert "immutable" in reply["Cache-Control"] and reply["Vary"] == "Accept-Encoding"
        assert gzip.decompress(reply.content) == client.get(address).content


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.iterdir()))
def test_a_file_is_its_source_with_every_reference_hashed(client, name):
    served = client.get(static(name)).text
    assert not re.search(r"""["'(](\./|/fonts/)""", served)
    plain = re.sub(r"/static/(\w+)\.[0-9a-f]{12}\.", r"./\1.", served)
    assert plain.replace("./math.woff", "/fonts/math.woff") == (FOLDER / name).read_text("utf-8")


def test_a_script_gets_a_new_name_when_one_that_it_imports_changes(monkeypatch, tmp_path):
    before = static("task.js"), static("site.js")
    (tmp_path / "sign.js").write_text(Path(finders.find("sign.js")).read_text("utf-8") + "\n")
    monkeypatch.setitem(static_files._paths(), "sign.js", tmp_path / "sign.js")
    static_files._file.cache_clear()
    try:
        assert static("task.js") != before[0] and static("site.js") == before[1]
    finally:
        static_files._file.cache_clear()


def test_a_name_from_before_an_upgrade_leads_to_todays_file_and_is_not_kept(client):
    reply = client.get("/static/task.0123456789ab.js")
    assert reply.url == static("task.js") and "Cache-Control" not in reply


def test_plain_names_still_work_and_unknown_ones_are_not_found(client, db):
    assert client.get("/static/task.js")["Cache-Control"] == "max-age=60, public"
    assert client.get("/static/none.0123456789ab.js").status_code == 404
    assert client.get("/static/../settings.0123456789ab.py").status_code == 404


def test_a_students_pages_are_compressed(client, new_link, student):
    for link in (new_link(), student.term_path):
        assert student.name in gzip.decompress(client.get(link, headers=GZIP).content).decode()


def test_a_page_that_a_cookie_opens_is_not_compressed(owner, course):
    """It can hold both a secret and text from its address, which is what BREACH needs."""
    reply = site.signed_in(owner).get(course.get_absolute_url(), headers=GZIP)
    assert course.title in reply.text and "Content-Encoding" not in reply
