"""The conveyor's structure, with the miscounts that its two views invite."""

from functools import cache

from exercises.figures.shapes import link_part
from exercises.formula.tree import Slip
from exercises.mechanisms.linkages.miscounts import Miscount
from exercises.mechanisms.linkages.places import Place
from exercises.mechanisms.linkages.steps import count_steps, group_steps
from exercises.tasks import Step
from solver.structure.analysis import Structure, analyse
from solver.structure.chain import Chain

_LETTERED = {"O": "0157", "A": "13", "B": "23", "C": "02", "D": "24", "E": "456"}


@cache
def structure_of_chain(chain: Chain) -> Structure:
    return analyse(chain)


@cache
def structure_steps(chain: Chain) -> tuple[Step, ...]:
    hinges = [pair for pair in chain.pairs if pair.type == "R"]
    places = [
        Place(letter, pairs)
        for letter, links in _LETTERED.items()
        if (pairs := tuple(pair for pair in hinges if set(pair.links) <= set(links)))
    ]
    blocks, meshes = (link_part("1"), link_part("6")), structure_of_chain(chain).higher_pairs
    miscounts = [
        Miscount(Slip("frame-counted"), moving_links=1),
        *(Miscount(Slip("block-counted-twice", blocks, n), n, n) for n in (1, 2)),
        *(
            Miscount(Slip("multiple-hinge-once", parts), lower_pairs=-missed)
            for missed, parts in enumerate((("place:E",), ("place:O",), ("place:E", "place:O")), 1)
        ),
        Miscount(Slip("mesh-as-lower-pair"), 0, meshes, -meshes),
    ]
    if any(pair.type == "rolling" for pair in chain.pairs):
        miscounts.append(Miscount(Slip("rolling-as-higher-pair", (link_part("3"),)), 0, -1, 1, 1))
    structure = structure_of_chain(chain)
    return (*count_steps(structure, places, miscounts), *group_steps(structure, places, weight=1))
