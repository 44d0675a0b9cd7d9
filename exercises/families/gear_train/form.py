"""The form in which an instructor gives any train, wheel by wheel."""

from typing import Any

from exercises.families.gear_train.examples import EXAMPLES
from exercises.forms.description import Content, Group, MechanismForm, Rows
from exercises.forms.fields import ChoiceField, NameField, NamesField, NumberField, TickField
from exercises.language.i18n import Text
from solver.gears.train import PARALLEL

_SHAPES = {
    "external": Text("external"),
    "internal": Text("internal"),
    "pulley": Text("pulley"),
    "rack": Text("rack"),
}
_FLAGS = "internal", "rack"
"""The shapes that a file names as keys. A pulley is known by its diameter."""
_MESHES = {
    PARALLEL: Text("spur"),
    "bevel": Text("bevel"),
    "worm": Text("worm"),
    "crossed-helical": Text("crossed helical"),
    "belt": Text("open belt"),
    "crossed-belt": Text("crossed belt"),
    "chain": Text("chain"),
}
_LINK = Text("Link")


def _opened(file: Content) -> Content:
    gears = {name: _with_shape(gear) for name, gear in file["gears"].items()}
    meshes = [{"gears": mesh} if isinstance(mesh, list) else mesh for mesh in file["meshes"]]
    return file | {"gears": gears, "meshes": meshes}


def _with_shape(gear: Content) -> Content:
    plain = "pulley" if gear.get("diameter") else "external"
    shape = next((flag for flag in _FLAGS if gear.get(flag)), plain)
    return {key: value for key, value in gear.items() if key not in _FLAGS} | {"shape": shape}


def _written(content: Content) -> Content:
    gears = {name: _with_flag(**gear) for name, gear in content["gears"].items()}
    meshes = [mesh["gears"] if mesh["type"] == PARALLEL else mesh for mesh in content["meshes"]]
    return content | {"gears": gears, "meshes": meshes}


def _with_flag(shape: str, **gear: Any) -> Content:
    return gear | {shape: True} if shape in _FLAGS else gear


def _has_own_modules(content: Content) -> bool:
    return any(gear.get("module") for gear in content["gears"].values())


_WHEELS = Rows(
    "gears",
    Text("Wheels"),
    [
        NameField("link", _LINK),
        ChoiceField("shape", Text("Kind"), _SHAPES),
        NumberField(
            "teeth",
            Text("Teeth"),
            whole=True,
            optional=True,
            when={"shape": ["external", "internal"]},
        ),
        NumberField("diameter", Text("Diameter"), "mm", when={"shape": ["pulley"]}),
        NumberField(
            "module",
            Text("Module"),
            "mm",
            optional=True,
            when={"own_modules": [True], "shape": ["external", *_FLAGS]},
        ),
    ],
    Text("Add a wheel"),
    key=NameField("", Text("Wheel")),
    hint=Text("Wheels on one shaft have the same link. For a worm, give its starts as its teeth."),
)
_MESH_ROWS = Rows(
    "meshes",
    Text("Meshes and belts"),
    [
        NameField("gears[0]", Text("Wheel")),
        NameField("gears[1]", Text("With wheel")),
        ChoiceField("type", Text("Kind"), _MESHES),
        ChoiceField(
            "sign",
            Text("Sign"),
            {1: "+", -1: "−"},
            when={"type": ["bevel", "worm", "crossed-helical"]},
        ),
        NumberField(
            "slip", Text("Slip, a share"), optional=True, when={"type": ["belt", "crossed-belt"]}
        ),
    ],
    Text("Add a mesh"),
)
_PLANETS = Group(
    Text("Planets and carriers"),
    [
        Rows(
            "carriers",
            Text("What carries each planet"),
            [NameField("", Text("Carrier"))],
            Text("Add a planet"),
            key=NameField("", Text("Planet's link")),
            optional=True,
        ),
        Rows(
            "planets",
            Text("Equal planets, where there are several"),
            [NumberField("", Text("Number of planets"), whole=True, usual=3)],
            Text("Add a number of planets"),
            key=NameField("", Text("Carrier")),
            optional=True,
        ),
    ],
    folded=True,
)
_DRIVE = Group(
    Text("Drive"),
    [
        NameField("input", Text("Input link")),
        NameField("output", Text("Output link")),
        NamesField("fixed", Text("Fixed links"), optional=True),
        Rows(
            "speeds",
            Text("Given speeds"),
            [NumberField("", Text("Speed"), "rpm")],
            Text("Add a speed"),
            key=NameField("", _LINK),
            optional=True,
        ),
    ],
)
_LOAD = Group(
    Text("Load on the input"),
    [
        NumberField("load.torque", Text("Torque"), "N·m", optional=True),
        NumberField("load.power", Text("Or power"), "W", optional=True),
        NumberField("load.efficiency", Text("Efficiency"), optional=True),
    ],
    folded=True,
)
_JOINED = Rows(
    "joined",
    Text("Links that are locked together"),
    [NameField("[0]", _LINK), NameField("[1]", Text("With link"))],
    Text("Add a clutch"),
    optional=True,
)

FORM = MechanismForm(
    [
        TickField("own_modules", Text("Wheels differ in module"), derived=_has_own_modules),
        _WHEELS,
        NumberField("module", Text("Module"), "mm", optional=True),
        NamesField("unknown", Text("Wheels whose teeth are to be found"), optional=True),
        _MESH_ROWS,
        _PLANETS,
        _DRIVE,
        _LOAD,
        Group(Text("Clutches"), [_JOINED], folded=True),
    ],
    EXAMPLES,
    opened=_opened,
    written=_written,
)
