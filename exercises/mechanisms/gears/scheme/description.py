"""The scheme in words: all that the drawing shows, and no name of a stage's kind."""

from exercises.language.i18n import Text, gettext
from exercises.mechanisms.gears.crossed_axes import worm_of
from exercises.mechanisms.gears.notation import Notation, primed, wheel_list
from exercises.mechanisms.gears.scheme.directions import find_directions, unit
from exercises.mechanisms.gears.scheme.sketch import Crossing, Sketch
from solver.gears.analysis import Analysis
from solver.gears.train import BELT, CHAIN, CROSSED_BELT, FRAME, GearTrain, Mesh

_MOVES: dict[complex, Text] = {
    1: Text("to the right"),
    -1: Text("to the left"),
    1j: Text("up"),
    -1j: Text("down"),
}
_SIDES: dict[complex, Text] = {
    1: Text("on the right"),
    -1: Text("on the left"),
    1j: Text("at the top"),
    -1j: Text("at the bottom"),
}
_BELTS = {
    BELT: Text("An open belt runs round {first} and {second}."),
    CROSSED_BELT: Text("A crossed belt runs round {first} and {second}."),
    CHAIN: Text("A chain runs round {first} and {second}."),
}
_SPINS = {1: Text("anticlockwise"), -1: Text("clockwise")}


def describe(train: GearTrain) -> str:
    names = Notation(train)
    sentences = [
        gettext(
            "Kinematic scheme of a gear train. The input is {input}; the output is {output}.",
            input=names.link_words(train.body[train.input]),
            output=names.link_words(train.body[train.output]),
        )
    ]
    for body in train.moving_bodies:
        link, carrier = names.link_words(body), train.carrier_of(body)
        if carrier == FRAME:
            sentences.append(gettext("A shaft in the frame has {link}.", link=link))
        else:
            name = primed(names.carriers[carrier])
            sentences.append(gettext("A shaft in carrier {name} has {link}.", name=name, link=link))
    if fixed := train.gears_on(FRAME):
        sentences.append(gettext("Fixed to the frame: {wheels}.", wheels=wheel_list(fixed)))
    sentences += [_mesh_sentence(train, mesh) for mesh in train.meshes]
    if rack := train.rack:
        sentences.append(
            gettext(
                "Wheel {pinion} drives rack {rack}, which slides in the frame.",
                pinion=primed(rack.pinion),
                rack=primed(rack.name),
            )
        )
    return " ".join(sentences)


def _mesh_sentence(train: GearTrain, mesh: Mesh) -> str:
    first, second = wheel_list(sorted(mesh.gears, key=lambda gear: train.gears[gear].internal))
    if mesh.flexible:
        return str(_BELTS[mesh.type].filled(first=first, second=second))
    if mesh.type == "bevel":
        return gettext("Bevel wheels {first} and {second} mesh.", first=first, second=second)
    if mesh.type == "worm":
        worm = worm_of(train, mesh)
        return gettext(
            "Worm {worm} meshes with wheel {wheel}.",
            worm=primed(worm),
            wheel=primed(mesh.other(worm)),
        )
    if mesh.type == "crossed-helical":
        return gettext(
            "Helical wheels {first} and {second} mesh on crossed axes.", first=first, second=second
        )
    if train.is_internal(mesh):
        return gettext("Wheel {first} meshes inside ring {second}.", first=first, second=second)
    return gettext("Wheels {first} and {second} mesh externally.", first=first, second=second)


def describe_directions(analysis: Analysis, sketch: Sketch) -> str:
    """The arrows and the places of contact, from which the arrow rule gives every sign."""
    train, directions = analysis.train, find_directions(analysis, sketch)
    sentences = []
    shown = dict.fromkeys(analysis.axis_groups[s.body] for s in sketch.sites if not s.radius)
    for group in sorted(shown, key=list(directions.arrows).index):
        wheels = [g for g in train.gears if analysis.axis_groups.get(train.body_of(g)) == group]
        sentences.append(
            gettext(
                "The arrow marked + for {wheels} points {way}, across the near side of the shaft.",
                wheels=wheel_list(wheels),
                way=_nearest(_MOVES, directions.arrows[group]),
            )
        )
    for crossing in sketch.crossings:
        sentences.append(_contact_sentence(crossing))
        if spin := directions.spins.get(crossing.driven):
            sentences.append(
                gettext(
                    "The thread of {worm} is right-handed. Wheel {wheel} is seen end-on, and its "
                    "arrow marked + runs {way}.",
                    worm=primed(crossing.mesh.other(crossing.driven)),
                    wheel=primed(crossing.driven),
                    way=_SPINS[spin],
                )
            )
    return " ".join(sentences)


def _nearest(words: dict[complex, Text], way: complex) -> Text:
    """A tilted planet is described as if it stood straight."""
    return words[min(words, key=lambda straight: abs(straight - way))]


def _contact_sentence(crossing: Crossing) -> str:
    return gettext(
        "The contact is {first_side} of {first} and {second_side} of {second}.",
        first=primed(crossing.mesh.other(crossing.driven)),
        second=primed(crossing.driven),
        first_side=_nearest(_SIDES, unit(crossing.driver_centre, crossing.contact)),
        second_side=_nearest(_SIDES, unit(crossing.driven_centre, crossing.contact)),
    )
