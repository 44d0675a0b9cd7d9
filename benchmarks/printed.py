"""Checking that a class's PDFs hold what they should."""

import re
from collections.abc import Iterable
from itertools import groupby

from exercises.testing.pdfs import page_texts

_FOOTER = re.compile(r"Student (\d+) · \d{5} page \d+$")


def check_printed(files: Iterable[bytes], kind: str, size: int) -> None:
    """Students 0 to `size` - 1 come in order, each with whole leaves that have a task on them."""
    pages = [page for file in files for page in page_texts(file)]
    owners = []
    for owner, own in groupby(pages, lambda page: int(_FOOTER.findall(page)[0])):
        first, *others = own
        assert kind in first and len(first) > 300 and len(others) % 2, (kind, owner)
        owners.append(owner)
    assert owners == list(range(size)), (kind, owners)
