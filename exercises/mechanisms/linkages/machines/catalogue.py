"""The machines. Tasks store a machine's name, so keep each name and its fittings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from exercises.figures.shapes import polar
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.machines.building import Builder

Part = Callable[[Builder], None]


@dataclass(frozen=True)
class Machine:
    title: Text
    purpose: Text
    """One sentence on what it does."""
    sketch: Mapping[str, complex]
    """Its points in mid-stroke, in crank lengths from the crank's pivot O."""
    parts: tuple[Part, ...]
    cranks: tuple[int, int]
    """The least and the most, in mm."""
    speeds: tuple[int, int]
    fittings: Mapping[str, str]
    """Point → what is drawn there, by which the machine is known. The last is the output."""
    stroke: complex = 0
    """The way that the output moves in its slow, working stroke, if it has one."""
    loads: tuple[int, int] = (0, 0)
    """What resists that stroke, in N."""

    @property
    def output(self) -> str:
        return list(self.fittings)[-1]


def _rocker(pin: str, joint: str, pivot: str) -> Part:
    return lambda builder: builder.rocker(pin, joint, pivot)


def _slider(pin: str, joint: str, angle: int) -> Part:
    return lambda builder: builder.slider(pin, joint, angle)


def _point(name: str, link: int, towards: str) -> Part:
    return lambda builder: builder.point(name, link, towards)


_FOUR_BAR = _rocker("A", "B", "C")
_ON_THE_ROD, _ON_THE_ROCKER = _point("E", 2, "B"), _point("E", 3, "B")
_SLOTTED_LEVER: Part = lambda builder: builder.slotted_lever("A", "C")  # noqa: E731
_ON_THE_LEVER = _point("B", 3, "A")

ONE_DYAD = {
    "engine": Machine(
        Text("Engine"),
        Text("In this engine, piston 3 turns crank 1 through rod 2, whose scoop E splashes oil."),
        {"B": 3.7, "E": 1.3 - 1.1j},
        (_slider("A", "B", 0), _ON_THE_ROD),
        (40, 80),
        (500, 1500),
        {"B": "piston"},
    ),
    "pump": Machine(
        Text("Plunger pump"),
        Text("In this pump, crank 1 drives plunger 3 through rod 2, whose lug E works a valve."),
        {"B": 0.5 - 3.7j, "E": 1.4 - 1.7j},
        (_slider("A", "B", 90), _ON_THE_ROD),
        (50, 140),
        (60, 240),
        {"B": "piston"},
    ),
    "hacksaw": Machine(
        Text("Power hacksaw"),
        Text("In this hacksaw, rod 2 draws saw 3 to and fro, and its lug E pumps the coolant."),
        {"B": 4 - 0.8j, "E": 2.2 + 0.8j},
        (_slider("A", "B", 0), _ON_THE_ROD),
        (60, 110),
        (50, 140),
        {"B": "saw"},
    ),
    "kneader": Machine(
        Text("Dough kneader"),
        Text("In this kneader, the tip E of arm 2 sweeps through the dough in a closed curve."),
        {"B": 3, "C": 3.2 + 2.7j, "E": 4.2 - 2.8j},
        (_FOUR_BAR, _ON_THE_ROD),
        (70, 140),
        (25, 70),
        {"E": "bowl"},
    ),
    "film-claw": Machine(
        Text("Film claw"),
        Text("In this camera, the claw E of link 2 pulls the film on by one frame in each turn."),
        {"B": 3, "C": 2.9 - 2.5j, "E": 4.9 + 1.7j},
        (_FOUR_BAR, _ON_THE_ROD),
        (8, 16),
        (480, 1440),
        {"E": "film"},
    ),
    "single-toggle-crusher": Machine(
        Text("Single-toggle jaw crusher"),
        Text("In this crusher, jaw 2 hangs on crank 1, leans on toggle 3, and breaks stone at E."),
        {"B": -0.6 - 5j, "C": 2.6 - 4.3j, "E": -2.2 - 3j},
        (_FOUR_BAR, _ON_THE_ROD),
        (40, 80),
        (150, 320),
        {"E": "jaw"},
    ),
    "pumpjack": Machine(
        Text("Oil-well pumping unit"),
        Text("In this pumping unit, crank 1 rocks beam 3, whose head E lifts the rod of a well."),
        {"B": 0.2 + 4.2j, "C": -3 + 3.5j, "E": -6.3 + 4.1j},
        (_FOUR_BAR, _ON_THE_ROCKER),
        (400, 900),
        (6, 16),
        {"E": "well"},
    ),
}

TWO_DYADS = {
    "v-engine": Machine(
        Text("V engine"),
        Text("In this V engine, piston 3 drives master rod 2, and piston 5 is linked to it at E."),
        {"B": polar(3.8, 130), "E": polar(1.5, 65), "D": polar(4.8, 50)},
        (_slider("A", "B", 130), _ON_THE_ROD, _slider("E", "D", 50)),
        (45, 90),
        (500, 1400),
        {"B": "piston", "D": "piston"},
    ),
    "press": Machine(
        Text("Knuckle press"),
        Text("In this press, crank 1 straightens the knee of links 3 and 4 to drive punch 5 down."),
        {"B": 3.9 + 0.5j, "C": 4.8 + 3.4j, "E": 3.4 - 1.1j, "D": 4.6 - 4.6j},
        (_FOUR_BAR, _ON_THE_ROD, _slider("E", "D", 90)),
        (50, 120),
        (30, 120),
        {"D": "punch"},
    ),
    "jaw-crusher": Machine(
        Text("Double-toggle jaw crusher"),
        Text("In this crusher, rod 2 straightens toggles 3 and 4, which swing jaw 5 at the stone."),
        {"B": 0.3 - 4.6j, "C": 3.3 - 3.5j, "E": -1.3 - 4j, "D": -4.4 - 2.9j, "F": -3.6 + 1.2j},
        (_FOUR_BAR, _ON_THE_ROD, _rocker("E", "D", "F")),
        (40, 80),
        (120, 280),
        {"D": "jaw"},
    ),
    "shaking-conveyor": Machine(
        Text("Shaking conveyor"),
        Text("In this conveyor, trough 5 is shaken unevenly, so that its load slides along it."),
        {"B": 3.1 + 0.2j, "C": 3.2 - 2.1j, "E": 4.4 + 1.1j, "D": 7.6 - 0.4j},
        (_FOUR_BAR, _ON_THE_ROCKER, _slider("E", "D", 0)),
        (60, 140),
        (50, 110),
        {"D": "trough"},
    ),
    "beam-pump": Machine(
        Text("Beam pump"),
        Text("In this pump, crank 1 rocks beam 3, which works plunger 5 through rod 4."),
        {"B": 0.2 + 3.6j, "C": -2.3 + 3.2j, "E": -4.6 + 4.1j, "D": -4.5 + 0.9j},
        (_FOUR_BAR, _ON_THE_ROCKER, _slider("E", "D", 90)),
        (80, 200),
        (20, 70),
        {"D": "plunger"},
    ),
}

WITH_A_SLOT = {
    "shaper": Machine(
        Text("Shaper"),
        Text("In this shaper, block 2 swings lever 3, so that ram 5 cuts slowly and returns fast."),
        {"C": -2.1j, "B": 2.3j, "D": 2.2 + 2.6j},
        (_SLOTTED_LEVER, _ON_THE_LEVER, _slider("B", "D", 0)),
        (80, 160),
        (30, 110),
        {"D": "tool"},
        1,
        (1200, 6000),
    ),
    "slotter": Machine(
        Text("Slotting machine"),
        Text(
            "In this slotter, block 2 rocks lever 3, so that ram 5 cuts down slowly and rises fast."
        ),
        {"C": 2.1, "B": 4 + 1.2j, "D": 4.1 - 1.8j},
        (_SLOTTED_LEVER, _ON_THE_LEVER, _slider("B", "D", 90)),
        (60, 130),
        (35, 120),
        {"D": "tool"},
        -1j,
        (1500, 7000),
    ),
    "quick-return": Machine(
        Text("Whitworth's quick-return drive"),
        Text("In this quick-return drive, block 2 turns lever 3 unevenly, so ram 5 returns fast."),
        {"C": -0.55j, "B": -1.45j, "D": 2.5 - 0.55j},
        (_SLOTTED_LEVER, _ON_THE_LEVER, _slider("B", "D", 0)),
        (100, 200),
        (30, 90),
        {"D": "tool"},
        1,
        (1000, 5000),
    ),
    "planer": Machine(
        Text("Planing machine"),
        Text("In this planer, blocks 2 and 4 slide on lever 3, which drives ram 5 and its tool."),
        {"C": -2.1j, "D": 2.1j},
        (_SLOTTED_LEVER, lambda builder: builder.ram_on_lever("D", 0)),
        (80, 160),
        (25, 90),
        {"D": "tool"},
        1,
        (1500, 8000),
    ),
}

MACHINES = ONE_DYAD | TWO_DYADS | WITH_A_SLOT


def _on_one_hinge(name: str, *parts: Part, **moved: complex) -> tuple[str, Machine]:
    return name, replace(MACHINES[name], parts=parts, sketch={**MACHINES[name].sketch, **moved})


ON_ONE_HINGE = dict(
    [
        _on_one_hinge("v-engine", _slider("A", "B", 130), _slider("A", "D", 50), D=polar(3.8, 50)),
        _on_one_hinge("press", _FOUR_BAR, _slider("B", "D", 90), D=4.8 - 2.4j),
        _on_one_hinge("jaw-crusher", _FOUR_BAR, _rocker("B", "D", "F"), D=-3 - 3.4j, F=-2.9 + 0.4j),
        _on_one_hinge("shaking-conveyor", _FOUR_BAR, _slider("B", "D", 0), D=6.1 - 0.8j),
    ]
)
"""Other builds of these machines, in which both dyads meet in a multiple hinge."""
