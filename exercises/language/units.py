"""The units that steps ask in and that students may type."""

from dataclasses import dataclass
from fractions import Fraction
from math import pi

from exercises.language.i18n import Text


@dataclass(frozen=True, eq=False)
class Unit:
    quantity: str
    size: Fraction
    label: Text
    spellings: tuple[str, ...]
    """Of an exercise's own unit: how it may be typed.

    Built-in units are read by grammar. Theirs are the spellings that the first release read, which
    stored answers may hold and no exercise may redefine.
    """


class OwnUnit(str):
    """The name of a unit that an exercise brings with it.

    The name carries its meaning, so that no table is shared and two packages cannot collide.
    """

    definition: Unit


def own_unit(name: str, quantity: str, size: Fraction | float, label: Text, *typed: str) -> OwnUnit:
    """Define a unit. Units of one `quantity` are converted by their `size`.

    A student may write it as its `name`, or in any of the `typed` ways.
    """
    unit = OwnUnit(name)
    unit.definition = Unit(quantity, Fraction(size), label, (name, *typed))
    return unit


def _per(above: str, below: str, squared: bool = False) -> str:
    power = "2" if squared else "1"
    endings = ["^2", "^(2)", "2"] if squared else [""]
    return " ".join(
        spelling
        for a in above.split() or [""]
        for b in below.split()
        for spelling in (
            *(f"{a}/{b}{ending}" for ending in endings),
            *(f"{a}*{b}{e}".lstrip("*") for e in (f"^-{power}", f"^(-{power})", f"-{power}")),
        )
    )


def _unit(quantity: str, size: Fraction | float, label: Text, *spellings: str) -> Unit:
    return Unit(quantity, Fraction(size), label, tuple(" ".join(spellings).split()))


_MINUTE, _SECOND, _RADIAN = "min minute мин хв", "s sec с сек", "rad рад"
_TURN, _MM, _M = "r rev revs revolutions turns об", "mm мм", "m м"

UNITS: dict[str, Unit] = {
    "rpm": _unit("speed", 1, Text("rpm"), "rpm r.p.m", _per(_TURN, _MINUTE), _per("", _MINUTE)),
    "rev/s": _unit("speed", 60, Text("rev/s"), "rps", _per(_TURN, _SECOND)),
    "rad/s": _unit("speed", 30 / pi, Text("rad/s"), _per(_RADIAN, _SECOND)),
    "turns": _unit(
        "turns",
        1,
        Text("turns"),
        "turn turns rev revs revolution revolutions об оборот оборота оборотов",
        "оберт оберта оберти обертів",
    ),
    "mm": _unit("length", 1, Text("mm"), _MM),
    "cm": _unit("length", 10, Text("cm"), "cm см"),
    "m": _unit("length", 1000, Text("m"), _M),
    "deg": _unit(
        "angle", 1, Text("°"), "° deg degree degrees град градус градуса градуси градусов градусів"
    ),
    "rad": _unit("angle", 180 / pi, Text("rad"), _RADIAN, "radian radians радиан радіан"),
    "N·m": _unit("torque", 1, Text("N·m"), "n*m nm n.m n-m н*м нм н.м"),
    "N·mm": _unit("torque", Fraction(1, 1000), Text("N·mm"), "n*mm nmm н*мм нмм"),
    "kN·m": _unit("torque", 1000, Text("kN·m"), "kn*m knm кн*м кнм"),
    "W": _unit("power", 1, Text("W"), "w watt watts вт"),
    "kW": _unit("power", 1000, Text("kW"), "kw квт"),
    "mm/rad": _unit("length for an angle", 1, Text("mm/rad"), _per(_MM, _RADIAN)),
    "mm/rad²": _unit("length for an angle²", 1, Text("mm/rad²"), _per(_MM, _RADIAN, True)),
    "mm/s": _unit("velocity", 1, Text("mm/s"), _per(_MM, _SECOND)),
    "m/s": _unit("velocity", 1000, Text("m/s"), _per(_M, _SECOND)),
    "m/min": _unit("velocity", Fraction(50, 3), Text("m/min"), _per(_M, _MINUTE)),
    "mm/s²": _unit("acceleration", 1, Text("mm/s²"), _per(_MM, _SECOND, True)),
    "m/s²": _unit("acceleration", 1000, Text("m/s²"), _per(_M, _SECOND, True)),
    "rad/s²": _unit("angular acceleration", 1, Text("rad/s²"), _per(_RADIAN, _SECOND, True)),
    "kg·m²": _unit("inertia", 1, Text("kg·m²"), "kg*m^2 kg*m^(2) kg*m2 кг*м^2 кг*м^(2) кг*м2"),
    "N": _unit("force", 1, Text("N")),
    "kN": _unit("force", 1000, Text("kN")),
    "N/mm": _unit("force for a length", 1, Text("N/mm")),
    "MPa": _unit("stress", 1, Text("MPa")),
    "J": _unit("energy", 1, Text("J")),
    "kg": _unit("mass", 1, Text("kg")),
    "s": _unit("time", 1, Text("s")),
    "%": _unit("number", Fraction(1, 100), Text("%"), "% percent"),
}

PURE_NUMBER = Unit("number", Fraction(1), Text(""), ())


def unit_named(name: str) -> Unit:
    return name.definition if isinstance(name, OwnUnit) else UNITS[name]


def unit_label(unit: str | None) -> str:
    return str(unit_named(unit).label) if unit else ""


def unit_suffix(unit: str | None) -> str:
    """What follows a number: a space and the unit, but a degree sign at once."""
    return f" {unit_label(unit)}" if unit and unit != "deg" else unit_label(unit)
