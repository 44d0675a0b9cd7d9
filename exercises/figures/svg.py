"""A figure as inline SVG."""

from collections.abc import Collection, Iterable
from html import escape

from exercises.figures.shapes import (
    BASELINE_DROP,
    SUBSCRIPT_DROP,
    SUBSCRIPT_SIZE,
    Bounds,
    Circle,
    Figure,
    Label,
    Shape,
    link_part,
)


def svg(figure: Figure, highlight: Collection[str] = ()) -> str:
    return svg_frame(figure.bounds, figure.description, group(figure.shapes, highlight))


def svg_frame(box: Bounds, description: str, content: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(description)}" '
        f'viewBox="{box.left:.1f} {-box.top:.1f} {box.width:.1f} {box.height:.1f}" '
        f'width="{box.width:.0f}" height="{box.height:.0f}">{content}</svg>'
    )


def group(shapes: Iterable[Shape], highlight: Collection[str] = ()) -> str:
    return styled(markup(shapes, highlight))


def markup(shapes: Iterable[Shape], highlight: Collection[str] = ()) -> str:
    """The shapes alone. They must lie within something `styled`."""
    return "".join(_markup(shape, is_highlighted(shape, highlight)) for shape in shapes)


def styled(inner: str) -> str:
    return (
        '<g fill="none" stroke-linecap="round" stroke-linejoin="round" '
        f'font-family="Roboto, Arial, sans-serif">{inner}</g>'
    )


def is_highlighted(shape: Shape, parts: Collection[str]) -> bool:
    return shape.part in parts or link_part(shape.link) in parts


def _markup(shape: Shape, lit: bool) -> str:
    """The page's style sheet colours what is lit, and its script can light other parts."""
    names = {"class": "lit" * lit, "data-part": shape.part, "data-link": shape.link}
    mark = "".join(
        f' {name}="{escape(text)}"' for name, text in names.items() if text and text.isprintable()
    )
    colour = shape.colour
    if isinstance(shape, Label):
        drop, size = shape.size * SUBSCRIPT_DROP, shape.size * SUBSCRIPT_SIZE
        lowered = f'dy="{drop:.1f}" font-size="{size:.1f}" font-style="normal"'
        sub = f"<tspan {lowered}>{escape(shape.sub)}</tspan>"
        italic = ' font-style="italic"' if shape.italic else ""
        return (
            f'<text{mark} x="{shape.at[0]:.1f}" y="{shape.size * BASELINE_DROP - shape.at[1]:.1f}" '
            f'font-size="{shape.size:g}" text-anchor="{shape.anchor}" fill="{colour}"{italic}>'
            f"{escape(shape.text)}{sub if shape.sub else ''}</text>"
        )
    style = f'{mark} stroke="{colour}" stroke-width="{shape.pen.width:.2g}"'
    if shape.pen.dashes:
        style += f' stroke-dasharray="{" ".join(map(str, shape.pen.dashes))}"'
    if shape.fill:
        style += f' fill="{shape.fill}"'
    if isinstance(shape, Circle):
        x, y = shape.centre
        return f'<circle cx="{x:.1f}" cy="{-y:.1f}" r="{shape.radius:.1f}"{style}/>'
    points = " ".join(f"{x:.1f},{-y:.1f}" for x, y in shape.points)
    return f'<polyline points="{points}"{style}/>'
