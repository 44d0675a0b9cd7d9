"""The shapes that follow from the places of a chain's pairs, so that nobody need list them."""

from cmath import rect
from collections.abc import Sequence
from fractions import Fraction
from math import radians
from typing import Any

Entry = dict[str, Any]
"""A part as a file holds it, or a pair as its form does: `links`, `type`, `at` and `angle`."""

_OVERHANG = 0.35
"""How far a slotted lever reaches past its block, as a share of its length up to there."""


def with_plain_parts(frame: str, pairs: Sequence[Entry], listed: Sequence[Entry]) -> list[Entry]:
    """The listed parts, and those of every link that has none."""
    drawn = {part["link"] for part in listed}
    links = dict.fromkeys(link for pair in pairs for link in pair["links"] if link not in drawn)
    return [*listed, *(part for link in links for part in plain_parts(link, frame, pairs))]


def plain_parts(link: str, frame: str, pairs: Sequence[Entry]) -> list[Entry]:
    """The frame's guides; or a bar or plate through the link's pairs, and its blocks."""
    own = [pair for pair in pairs if link in pair["links"]]
    slides = [pair for pair in own if pair["type"] == "P"]
    if link == frame:
        return [_on_slide(link, "guide", pair) for pair in slides]
    blocks = [pair for pair in slides if _block_of(pair, frame, pairs) == link]
    points = list(dict.fromkeys(_point(p) for p in own if p in blocks or p not in slides))
    points += [_past_block(pair, points) for pair in slides if pair not in blocks]
    body = [_body(link, points)] if len(points) > 1 else []
    return [*body, *(_on_slide(link, "block", pair) for pair in blocks)]


def _point(pair: Entry) -> complex:
    return complex(*(Fraction(str(number)) for number in pair["at"]))


def _on_slide(link: str, shape: str, pair: Entry) -> Entry:
    return {"link": link, "shape": shape, "points": [pair["at"]], "angle": pair["angle"]}


def _block_of(slide: Entry, frame: str, pairs: Sequence[Entry]) -> str:
    """Of the two links, the moving one that reaches less far from the slide."""

    def reach(link: str) -> float:
        return max(abs(_point(pair) - _point(slide)) for pair in pairs if link in pair["links"])

    return str(min((link for link in slide["links"] if link != frame), key=reach, default=""))


def _past_block(slide: Entry, hinges: Sequence[complex]) -> complex:
    at, along = _point(slide), rect(1, radians(Fraction(str(slide["angle"]))))
    ahead = max((((at - hinge) / along).real for hinge in hinges), key=abs, default=0)
    return at + along * ahead * _OVERHANG


def _body(link: str, points: list[complex]) -> Entry:
    start, end = max(((a, b) for a in points for b in points), key=lambda ab: abs(ab[1] - ab[0]))
    is_straight = start == end or all(
        abs(((p - start) / (end - start)).imag) < 0.02 for p in points
    )
    return {
        "link": link,
        "shape": "bar" if is_straight else "plate",
        "points": [
            [round(p.real, 4), round(p.imag, 4)] for p in ((start, end) if is_straight else points)
        ],
    }
