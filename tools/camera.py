"""The browser that takes the manual's pictures, and the place where they are saved."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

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
    # The commonest colours are listed as they are, or pale fills would merge with white.
    counted = sorted(picture.getcolors(2**24), reverse=True)
    commonest = [channel for _, colour in counted[:32] for channel in colour]
    palette = picture.quantize(224, Image.Quantize.FASTOCTREE)
    palette.putpalette(commonest + palette.getpalette()[: 224 * 3])
    small = picture.quantize(palette=palette, dither=Image.Dither.NONE)
    small.save(ROOT / "docs/images" / f"{name}.png", optimize=True)
