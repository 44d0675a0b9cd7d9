"""The scheme in words: all that the drawing shows, and no name of a stage's kind."""

from exercises.language.i18n import gettext
from exercises.mechanisms.gears.crossed_axes import worm_of
from exercises.mechanisms.gears.notation import Notation, primed, wheel_list
from solver.gears.train import FRAME, GearTrain, Mesh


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
    return " ".join(sentences + [_mesh_sentence(train, mesh) for mesh in train.meshes])


def _mesh_sentence(train: GearTrain, mesh: Mesh) -> str:
    first, second = wheel_list(sorted(mesh.gears, key=lambda gear: train.gears[gear].internal))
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
