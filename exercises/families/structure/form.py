"""The form in which an instructor lists a chain's pairs, and its ready examples."""

from math import cos, radians, sin
from typing import Any

from exercises.families.structure.plain_parts import plain_parts, with_plain_parts
from exercises.forms.description import Content, Group, MechanismForm, Rows
from exercises.forms.fields import ChoiceField, NameField, NamesField, NumberField, PointsField
from exercises.language.i18n import Text
from solver.structure.file import MAX_PAIRS

_PLAIN, _LISTED, _NO_FIGURE = "plain", "listed", "none"
_FIGURES = {
    _PLAIN: Text("links are drawn between their pairs"),
    _LISTED: Text("only the listed shapes are drawn"),
    _NO_FIGURE: Text("none: the task lists the pairs in words"),
}
_TYPES = {
    "R": Text("hinge"),
    "P": Text("slide"),
    "higher": Text("higher"),
    "rolling": Text("rolling"),
}
_SHAPES = {
    "bar": Text("bar"),
    "plate": Text("plate"),
    "cam": Text("cam"),
    "gear": Text("gear"),
    "ring": Text("ring"),
    "roller": Text("roller"),
    "block": Text("block"),
    "guide": Text("guide"),
    "sleeve": Text("sleeve"),
}
_DRAWN = {"figure": [_PLAIN, _LISTED]}


def _opened(file: Content) -> Content:
    """Each pair with its place in one row, and without the parts that follow from those."""
    content = dict(file)
    pairs = [{"links": [str(a), str(b)], "type": kind} for a, b, kind in file["pairs"]]
    if not (dimensions := content.pop("dimensions", None)):
        return content | {"pairs": pairs, "figure": _NO_FIGURE}
    pairs = [pair | place for pair, place in zip(pairs, dimensions["pairs"], strict=True)]
    frame, parts = str(file["frame"]), dimensions.get("parts", [])
    own = [
        part
        for part in parts
        if [one for one in parts if one["link"] == part["link"]]
        != plain_parts(part["link"], frame, pairs)
    ]
    if with_plain_parts(frame, pairs, own) == parts:
        return content | {"pairs": pairs, "figure": _PLAIN, "parts": own}
    return content | {"pairs": pairs, "figure": _LISTED, "parts": parts}


def _written(content: Content) -> Content:
    file = dict(content)
    file["pairs"] = [[*pair["links"], pair["type"]] for pair in content["pairs"]]
    figure, parts = file.pop("figure"), file.pop("parts", [])
    if figure not in _DRAWN["figure"]:
        return file
    if figure == _PLAIN:
        parts = with_plain_parts(content["frame"], content["pairs"], parts)
    places = [{k: pair[k] for k in ("at", "angle") if k in pair} for pair in content["pairs"]]
    return file | {"dimensions": {"pairs": places, "parts": parts}}


def _example(*pairs: tuple[Any, ...], **rest: Any) -> Content:
    """Each pair is its two links as digits, its type, x, y and perhaps an angle."""
    rows = [
        {"links": list(links), "type": kind, "at": [x, y]} | ({"angle": angle[0]} if angle else {})
        for links, kind, x, y, *angle in pairs
    ]
    chain = {"kind": "structure", "frame": "0", "drivers": ["1"], "pairs": rows}
    return _written(chain | {"figure": _PLAIN} | rest)


_CRANK = ("01", "R", 0, 0), ("12", "R", 30, 50)
_EXAMPLES = {
    Text("Four-bar that drives a slider"): _example(
        *_CRANK,
        ("23", "R", 170, 110),
        ("30", "R", 190, -10),
        ("34", "R", 240, 90),
        ("45", "R", 380, 30),
        ("50", "P", 380, 30, 0),
    ),
    Text("Slider-crank"): _example(*_CRANK, ("23", "R", 200, 0), ("30", "P", 200, 0, 0)),
    Text("Shaper with a slotted lever"): _example(
        ("01", "R", 0, 0),
        ("12", "R", 45, 30),
        ("23", "P", 45, 30, 75.96),
        ("30", "R", 0, -150),
        ("34", "R", 70, 130),
        ("45", "R", -60, 160),
        ("50", "P", -60, 160, 0),
    ),
    Text("A group of class III"): _example(
        *_CRANK,
        ("23", "R", 140, 90),
        ("34", "R", 250, 120),
        ("40", "R", 350, 50),
        ("35", "R", 200, 20),
        ("50", "R", 160, -80),
    ),
    Text("Eccentric cam with a roller rocker"): _example(
        ("01", "R", 0, 0),
        ("12", "higher", 20, 70, 90),
        ("23", "R", 20, 88),
        ("30", "R", 170, 110),
        ("34", "R", 220, 190),
        ("45", "R", 340, 120),
        ("50", "P", 340, 120, 0),
        rollers=["2"],
        parts=[
            {
                "link": "1",
                "shape": "cam",
                "points": [
                    [round(20 + 55 * cos(radians(a))), round(15 + 55 * sin(radians(a)))]
                    for a in range(0, 360, 15)
                ],
            },
            {"link": "2", "shape": "roller", "points": [[20, 88]], "radius": 18},
        ],
    ),
}

FORM = MechanismForm(
    [
        NameField("frame", Text("Frame")),
        NamesField("drivers", Text("Driving links")),
        NamesField("rollers", Text("Rollers that spin freely"), optional=True),
        ChoiceField("figure", Text("Figure"), _FIGURES, wide=True),
        Rows(
            "pairs",
            Text("Pairs"),
            [
                NameField("links[0]", Text("Link")),
                NameField("links[1]", Text("With link")),
                ChoiceField("type", Text("Kind"), _TYPES),
                NumberField("at[0]", Text("x"), when=_DRAWN),
                NumberField("at[1]", Text("y"), when=_DRAWN),
                NumberField(
                    "angle", Text("Angle"), "deg", usual=0, when={**_DRAWN, "type": ["P", "higher"]}
                ),
                NumberField(
                    "angle",
                    Text("Angle"),
                    "deg",
                    optional=True,
                    when={**_DRAWN, "type": ["rolling"]},
                ),
            ],
            Text("Add a pair"),
            most=MAX_PAIRS,
            hint=Text("The angle is that of a slide, or of the force at a contact."),
        ),
        Group(
            Text("Wheels, cams and other shapes"),
            [
                Rows(
                    "parts",
                    Text("Shapes"),
                    [
                        NameField("link", Text("Link")),
                        ChoiceField("shape", Text("Shape"), _SHAPES),
                        NumberField(
                            "radius", Text("Radius"), when={"shape": ["gear", "ring", "roller"]}
                        ),
                        NumberField(
                            "angle",
                            Text("Angle"),
                            "deg",
                            optional=True,
                            when={"shape": ["block", "guide", "sleeve"]},
                        ),
                        PointsField("points", Text("Points, as “x y; x y”"), wide=True),
                    ],
                    Text("Add a shape"),
                    optional=True,
                    most=MAX_PAIRS,
                    hint=Text(
                        "A bar, plate or cam runs through its points. Other shapes have one point."
                    ),
                )
            ],
            folded=True,
            when=_DRAWN,
        ),
    ],
    _EXAMPLES,
    opened=_opened,
    written=_written,
    places={"dimensions.pairs": "pairs", "dimensions.parts": "parts"},
)
