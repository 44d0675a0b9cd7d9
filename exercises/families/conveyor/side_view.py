"""The differential and the drum's wheels seen from the side. The view is not to scale."""

from collections.abc import Mapping

from exercises.families.conveyor.numbering import Numbering
from exercises.families.conveyor.swing_diagram import dimension
from exercises.figures.shapes import BOLD, INK, MEDIUM, THIN, Label, Line, Pen, Point, Shape
from exercises.figures.symbols import ground
from exercises.language.i18n import gettext
from solver.conveyor.drive import Drive

_PLANET = 78
"""The height of the planet's axis. That of links 1, 5 and 7 is at 0."""
_RADII = {"7": 50, "8": 24, "10": 24, "9": 32}
_CAM, _ROD, _CARRIER, _FIRST_ROW, _SECOND_ROW = 72, 112, 160, 215, 275
_TOOTH, _BACKLASH, _PLAY = 9, 2, 6


class _Sketch:
    """It is told the links' usual numbers, and shows those of the sheet."""

    def __init__(self, numbering: Numbering, colours: Mapping[str, str]) -> None:
        self._numbering = numbering
        self.shapes: list[Shape] = []
        self._colours = colours

    def line(self, link: str, *points: Point, pen: Pen = BOLD) -> None:
        link = self._numbering(link)
        self.shapes.append(Line(points, pen, link, colour=self._colours.get(link, INK)))

    def name(self, text: str, x: float, y: float) -> None:
        text = self._numbering(text)
        link = text.rstrip("ab")
        colour = self._colours.get(link, INK)
        self.shapes.append(Label((x, y), text, 21, link=link, colour=colour, italic=text.isalpha()))

    def keyed(self, link: str, x: float, y: float) -> None:
        for slant in (5, -5):
            self.line(link, (x - 5, y - slant), (x + 5, y + slant), pen=THIN)

    def wheel(self, link: str, x: float, y: float, radius: float) -> None:
        reach = radius - _BACKLASH
        self.line(link, (x, y - reach), (x, y + reach))
        for rim in (y - reach, y + reach):
            self.line(link, (x - _TOOTH, rim), (x + _TOOTH, rim))
        self.keyed(link, x, y)

    def hub(self, link: str, left: float, right: float, y: float) -> None:
        for side in (_PLAY, -_PLAY):
            self.line(link, (left, y + side), (right, y + side), pen=MEDIUM)

    def bearing(self, x: float, y: float, play: float = _PLAY) -> None:
        for side in (1, -1):
            self.shapes += ground((x - 14, y + side * play), (x + 14, y + side * play), (0, side))


def side_view(drive: Drive, colours: Mapping[str, str]) -> list[Shape]:
    sketch = _Sketch(Numbering(drive.numbers), colours)
    sketch.line("1", (0, 0), (_FIRST_ROW, 0))
    sketch.bearing(26, 0)
    sketch.line(
        "1", (_CAM - 5, -44), (_CAM + 5, -44), (_CAM + 5, 28), (_CAM - 5, 28), (_CAM - 5, -44)
    )
    sketch.keyed("1", _CAM, 0)
    sketch.wheel("1", _FIRST_ROW, 0, 30)

    sketch.hub("5", 102, _CARRIER + 8, 0)
    sketch.bearing(122, 0, 2 * _PLAY - 1)
    sketch.line("5", (_CARRIER, _PLAY), (_CARRIER, _PLANET - _PLAY))
    sketch.hub("5", _CARRIER - 14, _CARRIER + 14, _PLANET)
    sketch.hub("4", _ROD - 12, _ROD + 12, _PLANET)
    sketch.line("4", (_ROD, _PLANET + _PLAY), (_ROD, _PLANET + 46))

    sketch.line("6", (_ROD - 22, _PLANET), (_SECOND_ROW, _PLANET))
    sketch.wheel("6", _FIRST_ROW, _PLANET, _PLANET - 30)
    sketch.wheel("6", _SECOND_ROW, _PLANET, _PLANET - 50)
    top = _RADII["7"]
    for link in drive.train:
        radius = _RADII[link]
        height, top = top - radius, top - 2 * radius
        if link != "7":
            sketch.name(link, _SECOND_ROW - 26, height)
        sketch.wheel(link, _SECOND_ROW, height, radius)
        sketch.line(link, (_SECOND_ROW, height), (375 if link == "9" else 352, height))
        sketch.bearing(326, height)
    low, high = height - 30, height + 30
    sketch.line("9", (375, low), (445, low), (445, high), (375, high), (375, low))

    for text, x, y in (
        ("1a", _CAM, -62),
        ("1b", _FIRST_ROW - 6, -47),
        ("4", _ROD - 20, _PLANET + 36),
        ("5", _CARRIER - 20, 42),
        ("6a", _FIRST_ROW - 28, _PLANET + 30),
        ("6b", _SECOND_ROW + 34, _PLANET + 16),
        ("7", _SECOND_ROW + 22, 29),
        ("O", -14, 0),
        ("E", _ROD - 36, _PLANET),
    ):
        sketch.name(text, x, y)
    return [
        *sketch.shapes,
        Label((410, high + 16), gettext("drum"), 18),
        *dimension((420, low), (420, high)),
        Label((404, height), "d", 19, italic=True),
    ]
