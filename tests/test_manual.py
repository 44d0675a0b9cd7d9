"""The manual's links lead somewhere, and its examples and lists are true."""

import json
import re
from pathlib import Path

import pytest

import solver
from exercises.families import EXERCISES

ROOT = Path(__file__).resolve().parent.parent
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)


def links(page):
    """Each link into the repository, as its file and its anchor."""
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def mechanism_files():
    for page in PAGES:
        for number, block in enumerate(
            re.findall(r"```json\n(.*?)```", page.read_text("utf-8"), re.S)
        ):
            if block.startswith('{"kind"'):
                yield pytest.param(block, id=f"{page.stem}-{number}")


def test_every_link_leads_to_a_file_and_a_heading():
    broken = [
        (page.name, file.name, anchor)
        for page in PAGES
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_every_page_and_picture_is_linked_from_another_page():
    linked = {file for page in PAGES for file, _ in links(page) if file != page}
    assert {*PAGES, *ROOT.glob("docs/images/*")} - linked <= {ROOT / "README.md"}


@pytest.mark.parametrize("exercise", EXERCISES)
def test_the_readme_leads_to_a_page_with_the_exercises_picture(exercise):
    (address,) = re.findall(rf"\[`{exercise}`\]\((.*?)\)", prose(ROOT / "README.md"))
    assert (ROOT / f"docs/images/{exercise}.png", "") in links(ROOT / address)


@pytest.mark.parametrize("block", list(mechanism_files()))
def test_a_mechanism_file_in_the_manual_is_solved(block):
    assert solver.solve(json.loads(block))


def test_every_flag_of_the_commands_is_listed():
    flags = set(re.findall(r'"(--[a-z-]+)"', (ROOT / "gradesite/cli.py").read_text("utf-8")))
    listed = set(re.findall(r"--[a-z-]+", prose(ROOT / "docs/formats.md")))
    assert "--level" in flags
    assert flags - listed <= {"--help"}


def test_every_room_is_in_the_architecture():
    rooms = {
        marker.parent.name
        for package in ("exercises", "gradesite")
        for marker in ROOT.glob(f"{package}/*/__init__.py")
    }
    assert rooms - set(re.findall(r"`(\w+)/`", prose(ROOT / "docs/architecture.md"))) == set()
