"""Saying under a scheme which wheels a link's name stands for."""

from collections.abc import Iterable
from dataclasses import replace

from exercises.figures.shapes import Figure, Label, link_part
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.notation import Notation, primed
from solver.gears.train import GearTrain

_SIZE, _LINE = 18, 26


def with_link_names(figure: Figure, train: GearTrain, bodies: Iterable[str]) -> Figure:
    """Add a line for each of these bodies whose name is on none of its wheels, nor on its arm."""
    names = Notation(train)
    labelled = {(shape.link, shape.text) for shape in figure.shapes if isinstance(shape, Label)}
    lines = {
        body: gettext("“{name}” stands for {link}.", name=primed(body), link=names.link_words(body))
        for body in bodies
        if (body, primed(body)) not in labelled
    }
    if not lines:
        return figure
    box = figure.bounds
    labels = [
        Label(
            (box.left + 8, box.bottom - _LINE * row),
            words,
            _SIZE,
            anchor="start",
            part=link_part(body),
        )
        for row, (body, words) in enumerate(lines.items(), 1)
    ]
    description = " ".join([figure.description, *lines.values()])
    return replace(figure, shapes=[*figure.shapes, *labels], description=description)
