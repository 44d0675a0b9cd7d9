"""Figures as JSON, for keeping them until the program changes. It is no lasting format."""

from itertools import chain
from typing import Any

from exercises.figures.shapes import Circle, Figure, Label, Line, Pen, Shape


def figure_to_json(figure: Figure) -> list[Any]:
    return [figure.description, figure.caption, *map(_shape_to_json, figure.shapes)]


def figure_from_json(data: list[Any]) -> Figure:
    description, caption, *shapes = data
    return Figure(list(map(_shape_from_json, shapes)), description, caption)


def _shape_to_json(shape: Shape) -> list[Any]:
    names = shape.link, shape.part, shape.colour
    if isinstance(shape, Line):
        numbers = list(map(float, chain.from_iterable(shape.points)))
        return ["line", numbers, shape.pen.width, shape.pen.dashes, *names, shape.fill]
    if isinstance(shape, Circle):
        numbers = list(map(float, (*shape.centre, shape.radius)))
        return ["circle", numbers, shape.pen.width, shape.pen.dashes, *names, shape.fill]
    numbers = list(map(float, (*shape.at, shape.size)))
    return ["label", numbers, shape.text, shape.sub, shape.anchor, bool(shape.italic), *names]


def _shape_from_json(data: list[Any]) -> Shape:
    kind, numbers, *rest = data
    if kind == "label":
        return Label((numbers[0], numbers[1]), rest[0], numbers[2], *rest[1:])
    pen = Pen(rest[0], tuple(rest[1]))
    if kind == "circle":
        return Circle((numbers[0], numbers[1]), numbers[2], pen, *rest[2:])
    return Line(tuple(zip(numbers[::2], numbers[1::2], strict=True)), pen, *rest[2:])
