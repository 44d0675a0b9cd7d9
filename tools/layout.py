"""Keep templates and style sheets at one thing to a line: `python -m tools.layout [--write]`.

djLint indents the templates. This lays out the style sheets, and finds what djLint lets pass.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import cssbeautifier

SITE = Path(__file__).parents[1] / "gradesite"
LONGEST_LINE = 120
_STYLE = {"indent_size": 2, "end_with_newline": True, "space_around_combinator": True}
_MESSAGE = re.compile(r"""{% translate ("[^"]*"|'[^']*')|{% blocktranslate [^%]*""")


def laid_out(style_sheet: str) -> str:
    return cssbeautifier.beautify(style_sheet, _STYLE)


def crowded_lines(template: str) -> Iterator[int]:
    """The numbers of over-long lines. One message's tag, which cannot be broken, may be."""
    for number, line in enumerate(template.splitlines(), 1):
        if len(_MESSAGE.sub("", line, count=1)) > LONGEST_LINE:
            yield number


def faults(write: bool) -> Iterator[str]:
    for path in sorted(SITE.rglob("*.css")):
        text = path.read_text("utf-8")
        if write:
            path.write_text(laid_out(text), "utf-8")
        elif laid_out(text) != text:
            yield f"{path}: not laid out; run `make format`"
    for path in sorted(SITE.rglob("*.html")):
        for number in crowded_lines(path.read_text("utf-8")):
            yield f"{path}:{number}: over {LONGEST_LINE} characters; put one thing on a line"


if __name__ == "__main__":
    sys.exit("\n".join(faults("--write" in sys.argv)) or None)
