"""The conveyor's structure, with the miscounts that its two views invite."""

from collections.abc import Iterator
from functools import lru_cache

from exercises.families.conveyor.numbering import Numbering
from exercises.formula.tree import Slip
from exercises.mechanisms.linkages.miscounts import Miscount
from exercises.mechanisms.linkages.places import Place
from exercises.mechanisms.linkages.steps import count_steps, group_steps
from exercises.tasks import EDITION, Step
from solver.conveyor.drive import Cam, Drive
from solver.structure.analysis import Structure, analyse
from solver.structure.chain import Chain

_LETTERED = {"O": "0157", "A": "13", "B": "23", "C": "02", "D": "24", "E": "456"}


@lru_cache(maxsize=32)
def structure_of_chain(chain: Chain) -> Structure:
    return analyse(chain)


def structure_steps(drive: Drive, edition: int = EDITION) -> list[Step]:
    n = Numbering(drive.numbers)
    hinges = [pair for pair in drive.usual_chain.pairs if pair.type == "R"]
    places = [
        Place(letter, tuple(pair.renamed(drive.numbers) for pair in pairs))
        for letter, links in _LETTERED.items()
        if (pairs := [pair for pair in hinges if set(pair.links) <= set(links)])
    ]
    structure = structure_of_chain(drive.chain)
    known = [miscount for miscount in _miscounts(drive, n) if miscount.edition <= edition]
    return [
        *count_steps(structure, places, known, weight=2),
        *group_steps(structure, places, groups_weight=1, formula_weight=1),
    ]


def _miscounts(drive: Drive, n: Numbering) -> Iterator[Miscount]:
    yield Miscount(Slip("frame-counted"), moving_links=1)
    for extra in (1, 2):
        yield Miscount(
            n.slip("block-counted-twice", "1", "6")._replace(variant=extra), extra, extra
        )
    for missed, parts in enumerate((("place:E",), ("place:O",), ("place:E", "place:O")), 1):
        yield Miscount(Slip("multiple-hinge-once", parts), lower_pairs=-missed)
    meshes = len(drive.train) + 1
    yield Miscount(Slip("mesh-as-lower-pair"), 0, meshes, -meshes)
    if not isinstance(drive.cam, Cam):
        return
    if drive.cam.follower == "rolling-roller":
        yield Miscount(n.slip("rolling-as-higher-pair", "3"), 0, -1, 1, 1)
        yield Miscount(n.slip("roller-missed", "3"), -1, -2, 1, edition=2)
    elif drive.cam.follower == "slipping-roller":
        yield Miscount(n.slip("contact-as-lower-pair", "3"), 0, 1, -1, -1)
        yield Miscount(n.slip("roller-missed", "3"), -1, -1, 0, -1)
    else:
        yield Miscount(n.slip("contact-as-lower-pair", "2"), 0, 1, -1)
