"""The forms in which an instructor gives a disc cam, and a translating or barrel cam."""

from exercises.families.cams.examples import GIVEN_EXAMPLES, SIZED_EXAMPLES, TRANSLATING_EXAMPLES
from exercises.forms.description import Content, Group, MechanismForm, Rows
from exercises.forms.fields import ChoiceField, NumberField, NumbersField, When
from exercises.language.i18n import Text
from exercises.mechanisms.cams.law_fields import law_fields, opened_law, written_law
from solver.cams.file import MOST_MOVES

_FOLLOWERS = {
    "slider": Text("roller slider"),
    "knife-edge": Text("knife edge"),
    "rocker": Text("roller rocker"),
}
_MOVES = {"rise": Text("rise"), "dwell": Text("dwell"), "return": Text("return")}
_SLIDES = {"follower": ["slider", "knife-edge", "flat"]}
_ROCKS = {"follower": ["rocker"]}
_ROLLS = {"follower": ["slider", "rocker"]}
_GIVEN, _SMALLEST = {"size": ["given"]}, {"size": ["smallest"]}

_TRAVEL = [
    NumberField("lift", Text("Lift"), "mm", usual=30, when=_SLIDES),
    NumberField("arm", Text("Rocker's length"), "mm", usual=100, when=_ROCKS),
    NumberField("swing", Text("Swing"), "deg", usual=20, when=_ROCKS),
]


def _roller(when: When, optional: bool) -> NumberField:
    usual = None if optional else 10
    return NumberField(
        "roller_radius", Text("Roller's radius"), "mm", optional=optional, usual=usual, when=when
    )


def _limits(when: When) -> list[NumberField]:
    return [
        NumberField(
            "max_pressure_angle", Text("Allowed pressure angle"), "deg", usual=30, when=when
        ),
        NumberField(
            "max_return_pressure_angle",
            Text("Another on the return"),
            "deg",
            optional=True,
            when=when,
        ),
    ]


def _motion(unit: str | None, hint: Text) -> Rows:
    return Rows(
        "motion",
        Text("Moves"),
        [
            ChoiceField("move", Text("Move"), _MOVES),
            NumberField("span", Text("Span"), unit),
            *law_fields("law", {"move": ["rise", "return"]}, for_a_cam=True),
        ],
        Text("Add a move"),
        most=MOST_MOVES,
        hint=hint,
    )


def _positions(unit: str | None, hint: Text) -> Group:
    field = NumbersField("positions", Text("Positions"), unit, optional=True, hint=hint, wide=True)
    return Group(Text("Positions to ask about"), [field], folded=True)


def _opened(file: Content) -> Content:
    return file | {"motion": [opened_law(move, "law") for move in file["motion"]]}


def _written(content: Content) -> Content:
    return content | {"motion": [written_law(move, "law") for move in content["motion"]]}


def _disc_form(sizes: dict[str, Text], examples: dict[Text, Content]) -> MechanismForm:
    return MechanismForm(
        [
            ChoiceField("follower", Text("Follower"), _FOLLOWERS | {"flat": Text("flat face")}),
            ChoiceField(
                "size",
                Text("Cam's size"),
                sizes,
                derived=lambda file: "given" if file.get("base_radius") else "smallest",
            ),
            NumberField("base_radius", Text("Base circle's radius"), "mm", usual=40, when=_GIVEN),
            NumberField(
                "centre_distance",
                Text("Centre distance"),
                "mm",
                usual=115,
                when={**_GIVEN, **_ROCKS},
            ),
            *_limits({**_SMALLEST, "follower": list(_FOLLOWERS)}),
            NumberField(
                "min_curvature_radius",
                Text("Least radius of curvature"),
                "mm",
                usual=10,
                when={**_SMALLEST, "follower": ["flat"]},
            ),
            *_TRAVEL,
            ChoiceField(
                "rise_turns",
                Text("The rocker rises"),
                {"with": Text("turning with the cam"), "against": Text("turning against the cam")},
                wide=True,
                when=_ROCKS,
            ),
            _roller({**_GIVEN, **_ROLLS}, optional=False),
            _roller({**_SMALLEST, **_ROLLS}, optional=True),
            NumberField(
                "offset",
                Text("Offset"),
                "mm",
                optional=True,
                when={"follower": ["slider", "knife-edge"]},
            ),
            NumberField("speed", Text("Cam's speed"), "rpm", optional=True),
            _motion("deg", Text("The spans add up to 360°.")),
            _positions(
                "deg",
                Text(
                    "The cam's angles, such as “30; 200”. "
                    "If you give none, they are chosen for you."
                ),
            ),
        ],
        examples,
        opened=_opened,
        written=_written,
    )


_ONLY_GIVEN = {"given": Text("given")}
GIVEN_FORM = _disc_form(_ONLY_GIVEN, GIVEN_EXAMPLES)
DISC_FORM = _disc_form(
    _ONLY_GIVEN | {"smallest": Text("to be found")}, GIVEN_EXAMPLES | SIZED_EXAMPLES
)
TRANSLATING_FORM = MechanismForm(
    [
        ChoiceField(
            "cam", Text("Cam"), {"translating": Text("translating"), "barrel": Text("barrel")}
        ),
        ChoiceField("follower", Text("Follower"), _FOLLOWERS),
        *_TRAVEL,
        NumberField(
            "start_angle", Text("Start angle, if given"), "deg", optional=True, when=_ROCKS
        ),
        *_limits({}),
        _roller(_ROLLS, optional=True),
        _motion(
            None, Text("Spans are degrees on a barrel, and otherwise any numbers in proportion.")
        ),
        _positions(
            None,
            Text(
                "Degrees on a barrel, and otherwise shares of the stroke, such as “0.2; 0.7”. "
                "If you give none, they are chosen for you."
            ),
        ),
    ],
    TRANSLATING_EXAMPLES,
    opened=_opened,
    written=_written,
)
