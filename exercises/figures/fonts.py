"""Where the fonts are. They come as packages, which are found without being imported."""

from importlib.util import find_spec
from pathlib import Path

_FILES = {
    "regular": ("font_roboto", "files/Roboto-Regular.ttf"),
    "bold": ("font_roboto", "files/Roboto-Medium.ttf"),
    "italic": ("font_roboto", "files/Roboto-Italic.ttf"),
    "symbols": ("ziafont", "fonts/DejaVuSans.ttf"),
    "math": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}


def font_path(face: str) -> Path:
    package, file = _FILES[face]
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(package)
    return Path(spec.origin).parent / file
