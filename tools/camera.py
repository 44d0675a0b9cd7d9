"""The browser that takes the manual's pictures, and the place where they are saved."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Browser, sync_playwright

from exercises.figures.fonts import font_path
from tests.support.browsing import QUIET
from tests.support.processes import ROOT


@contextmanager
def chromium() -> Iterator[Browser]:
    """A browser that has the pages' font, whatever the system has."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        settings = Path(folder) / "fonts.conf"
        settings.write_text(
            '<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>'
            f"<dir>{font_path('regular').parent}</dir></fontconfig>"
        )
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=[*QUIET, "--disable-lcd-text"],
            env={**os.environ, "FONTCONFIG_FILE": str(settings)},
        )


def save(name: str, picture: Image.Image) -> None:
    """Write docs/images/NAME.png, with a palette of 256 colours so that it is small."""
    picture = picture.convert("RGB")
    small = picture.quantize(224, Image.Quantize.FASTOCTREE)
    palette, indices, pixels = small.getpalette(), np.array(small), np.array(picture)
    # The commonest colours get entries of their own, or pale fills would merge with white.
    for _, colour in sorted(picture.getcolors(2**24), reverse=True)[:32]:
        indices[(pixels == colour).all(axis=2)] = len(palette) // 3
        palette += colour
    small = Image.fromarray(indices)
    small.putpalette(palette)
    small.save(ROOT / "docs/images" / f"{name}.png", optimize=True)
