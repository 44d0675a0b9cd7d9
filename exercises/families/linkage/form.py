"""The form for an instructor's own linkage, and its ready examples."""

from typing import Any

from exercises.families.linkage.wording import CRANK, LENGTHS
from exercises.forms.description import Group, MechanismForm, Rows
from exercises.forms.fields import NameField, NamesField, NumberField
from exercises.language.i18n import Text
from solver.linkage.file import MAX_LINKS, MAX_POINTS


def _example(speed: int, angle: int, links: str, **more: Any) -> dict[str, Any]:
    """`links` has each link's one-letter points, the frame's first and the crank's next."""
    numbered = {str(number): list(points) for number, points in enumerate(links.split())}
    start = {"kind": "linkage", "frame": "0", "driver": "1", "speed": speed, "angle": angle}
    return start | {"links": numbered} | more


_EXAMPLES = {
    Text("Slider-crank"): _example(
        600,
        50,
        "O OA AB B",
        points={"O": [0, 0], "A": [40, 45], "B": [210, 0]},
        lengths={"O-A": 60, "A-B": 180},
        slides=[{"link": "3", "on": "0", "angle": 0}],
        forces={"B": [2000, 0]},
    ),
    Text("Four-bar with a coupler point"): _example(
        120,
        20,
        "OC OA ABE CB",
        points={"O": [0, 0], "A": [45, 15], "B": [170, 100], "C": [150, 0], "E": [70, 110]},
        lengths={"O-A": 50, "A-B": 160, "C-B": 110, "A-E": 95, "B-E": 100},
        forces={"E": [0, -400]},
    ),
    Text("Shaper with a swinging slot"): _example(
        60,
        30,
        "OC OA A CB BD D",
        points={"O": [0, 0], "A": [100, 60], "B": [170, 260], "C": [0, -240], "D": [380, 300]},
        lengths={"O-A": 120, "C-B": 530, "B-D": 220},
        slides=[{"link": "2", "on": "3", "angle": 72}, {"link": "5", "on": "0", "angle": 0}],
        forces={"D": [2000, 0]},
    ),
    Text("Rocking cylinder"): _example(
        90,
        110,
        "OC OA AB C",
        points={"O": [0, 0], "A": [-25, 75], "B": [125, 30], "C": [230, 0]},
        lengths={"O-A": 80, "A-B": 150},
        slides=[{"link": "3", "on": "2", "angle": -16}],
        forces={"B": [0, -600]},
    ),
    Text("Scotch yoke"): _example(
        200,
        55,
        "O OA A B",
        points={"O": [0, 0], "A": [35, 50], "B": [150, 0]},
        lengths={"O-A": 60},
        slides=[{"link": "2", "on": "3", "angle": 90}, {"link": "3", "on": "0", "angle": 0}],
        forces={"B": [900, 0]},
    ),
}


def _vectors(path: str, label: Text, unit: str, adding: Text, **more: Any) -> Rows:
    fields = [NumberField("[0]", Text("x"), unit), NumberField("[1]", Text("y"), unit)]
    key = NameField("", Text("Point"))
    return Rows(path, label, fields, adding, key=key, most=MAX_POINTS, **more)


def _with_empty_links(file: dict[str, Any]) -> dict[str, Any]:
    """A link that only slides, such as a yoke, may have no points."""
    return file | {"links": {link: points or [] for link, points in file.get("links", {}).items()}}


FORM = MechanismForm(
    [
        Group(
            CRANK,
            [
                NumberField("speed", Text("Speed"), "rpm", hint=Text("Anticlockwise is positive.")),
                NumberField("angle", Text("Crank angle"), "deg", optional=True),
                NumberField("acceleration", Text("Angular acceleration"), "rad/s²", optional=True),
            ],
        ),
        Rows(
            "lengths",
            LENGTHS,
            [NumberField("", Text("Length"), "mm")],
            Text("Add a length"),
            key=NameField("", Text("Between")),
            optional=True,
            hint=Text("A length is named by two points of one link, as in “A-B”."),
        ),
        _vectors(
            "points",
            Text("Points"),
            "mm",
            Text("Add a point"),
            hint=Text(
                "The frame's points, and the lines of its guides, are exact. With lengths, the "
                "other points are only a rough sketch of how the links are put together."
            ),
        ),
        Rows(
            "links",
            Text("Links"),
            [NamesField("", Text("Points"), optional=True)],
            Text("Add a link"),
            key=NameField("", Text("Link")),
            most=MAX_LINKS,
            hint=Text("A point that several links have is a hinge."),
        ),
        NameField("frame", Text("Frame")),
        NameField("driver", Text("Crank")),
        Rows(
            "slides",
            Text("Slides"),
            [
                NameField("link", Text("Link")),
                NameField("on", Text("Slides on")),
                NumberField("angle", Text("Direction"), "deg"),
            ],
            Text("Add a slide"),
            optional=True,
            most=MAX_LINKS,
        ),
        _vectors("forces", Text("Forces"), "N", Text("Add a force"), optional=True),
    ],
    _EXAMPLES,
    written=_with_empty_links,
)
