"""The numbers that a drive's links have on its sheet. The code knows links by their usual ones."""

import re
from collections.abc import Mapping
from random import Random

from exercises.figures.shapes import link_part
from exercises.formula.equations import Equation
from exercises.formula.tree import Slip, Symbol
from exercises.language.i18n import Text
from solver.conveyor.drive import Drive
from solver.structure.chain import in_order

_ROLES = {
    "rocker": "2",
    "roller": "3",
    "rod": "4",
    "carrier": "5",
    "planet": "6",
    "wheel": "7",
    "drum": "9",
}


def shuffled_numbers(drive: Drive, rng: Random) -> dict[str, str]:
    """The usual numbers spell out the groups, so all but the driver's are dealt out anew."""
    links = in_order(set(drive.usual_chain.moving_links) - {"1"})
    numbers = rng.sample(range(2, len(links) + 2), len(links))
    return dict(zip(links, map(str, numbers), strict=True))


class Numbering:
    def __init__(self, numbers: Mapping[str, str]) -> None:
        self._numbers = numbers

    def __call__(self, usual: str) -> str:
        """The name of a link, or of a wheel such as 6a."""
        link = usual.rstrip("ab")
        return self._numbers.get(link, link) + usual.removeprefix(link)

    def symbol(self, letter: str, *links: str, mark: str = "") -> Symbol:
        names = [self(link) for link in links]
        separator = "," if any(len(name) > 1 for name in names) else ""
        return Symbol(letter, separator.join(names) + mark)

    def equation(self, notation: str) -> Equation:
        """An equation whose placeholders are symbols under the usual numbers, such as {u52m}."""
        found = re.findall(r"\{(([φωu])(\d+)(m?))\}", notation)
        symbols = {name: self.symbol(base, *links, mark=mark) for name, base, links, mark in found}
        return Equation(notation, **symbols)

    def slip(self, code: str, *links: str) -> Slip:
        return Slip(code, tuple(link_part(self(link)) for link in links))

    def worded(self, text: Text) -> Text:
        """The text with the numbers of the links that it names, such as {rocker}."""
        named = {role: self(link) for role, link in _ROLES.items() if f"{{{role}}}" in text.message}
        return text.filled(**text.values, **named)
