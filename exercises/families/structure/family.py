"""The `structure` exercise."""

import json
from functools import lru_cache
from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.structure.form import FORM
from exercises.families.structure.purposes import PURPOSES
from exercises.families.structure.report import freedoms_by_rank, solved, warnings_of
from exercises.families.structure.statement import counting_conventions, statement
from exercises.figures.shapes import Figure, joint_bounds
from exercises.language.i18n import InputError, Text, gettext
from exercises.mechanisms.linkages.answers import answer_kinds
from exercises.mechanisms.linkages.conventions import GROUPING, STRUCTURE_FORMULAS
from exercises.mechanisms.linkages.group_working import drawing_name
from exercises.mechanisms.linkages.machines.catalogue import MACHINES
from exercises.mechanisms.linkages.miscounts import miscounts
from exercises.mechanisms.linkages.mistake_titles import STRUCTURE_TITLES
from exercises.mechanisms.linkages.notation import can_be_typed
from exercises.mechanisms.linkages.places import in_words, places_of
from exercises.mechanisms.linkages.steps import count_steps, group_steps, kind_steps
from exercises.mechanisms.linkages.tables import group_table
from exercises.mechanisms.linkages.wording import MISTAKES, SECTIONS
from exercises.tasks import EDITION, Task
from exercises.tasks.pairs import pairs_of
from exercises.tasks.reports import Table
from solver.structure.analysis import Structure, group_text
from solver.structure.chain import Chain
from solver.structure.file import chain_to_json
from solver.structure.hinges import with_hinges_on_earliest_links

MOST_LINKS = 20
_SHARE_OF_MACHINES = 0.35
"""The rest are grown chains, whose variety keeps guessing from paying."""


@lru_cache(maxsize=32)
def _solved_text(mechanism: str) -> Structure:
    return solved(json.loads(mechanism))


def structure_of(task: Task) -> Structure:
    """Reading and marking both ask for it, at each step."""
    return _solved_text(json.dumps(task.mechanism))


def build_task(chain: Chain, level: int, layout: str = "", edition: int = EDITION) -> Task:
    mechanism = chain_to_json(chain)
    structure = solved(mechanism)
    chain = structure.chain
    places = places_of(chain)
    known = [miscount for miscount in miscounts(chain) if miscount.edition <= edition]
    counts = count_steps(structure, places, known, weight=4)
    groups = group_steps(structure, places, groups_weight=7, formula_weight=4)
    kinds = kind_steps(structure, places, weight=5) if edition > 1 else []
    counting = counting_conventions(chain, level, grown=bool(layout), dots=edition == 1)
    return Task(
        "structure",
        level,
        mechanism,
        (*counts, *groups, *kinds),
        sections=SECTIONS,
        notes=(PURPOSES[layout], statement(chain)) if layout in PURPOSES else (statement(chain),),
        conventions={"mobility": tuple(counting), "groups": GROUPING},
        formula_box=STRUCTURE_FORMULAS,
        layout=layout,
        edition=edition,
    )


class StructureFamily(Family):
    """Growing and drawing are imported where used, so that marking starts without numpy."""

    title = Text("Structural analysis")
    levels = {
        1: Text("Dyads of all five kinds, driven by a crank or through gears"),
        2: Text("Cams with rollers, gears and multiple hinges"),
        3: Text("Groups of class III and IV, planetary groups, redundant links, two drivers"),
    }
    form = FORM
    sections = SECTIONS
    mistakes = MISTAKES
    mistake_titles = STRUCTURE_TITLES
    answer_kinds = answer_kinds(structure_of)

    def draft(self, level: int, rng: Random) -> Task | None:
        from exercises.families.structure.growth import grow, grow_machine
        from exercises.families.structure.growth.machines import NAMES
        from exercises.mechanisms.linkages.scheme.drawing import Scheme

        if level in NAMES and rng.random() < _SHARE_OF_MACHINES:
            grown = grow_machine(rng.choice(NAMES[level]), level, rng)
        else:
            grown = grow(level, rng)
        if not grown:
            return None
        task = build_task(grown.chain, level, grown.layout)
        return task if Scheme(structure_of(task).chain).is_clear else None

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        require_kind(mechanism, "structure")
        structure = solved(mechanism)
        _check_usable(structure)
        chain = with_hinges_on_earliest_links(structure.chain)
        if rng:
            links = chain.moving_links
            chain = chain.renamed(dict(zip(links, rng.sample(links, len(links)), strict=True)))
        return build_task(chain, level)

    def as_first_edition(self, mechanism: Any, level: int) -> Task:
        chain = structure_of(self.from_mechanism(mechanism, level, None)).chain
        return build_task(chain, level, edition=1)

    def warnings(self, task: Task) -> list[Text]:
        structure = structure_of(task)
        found = [
            *warnings_of(structure),
            Text("Students' tasks will differ only in how the links are numbered."),
        ]
        if not structure.chain.parts:
            found.append(
                Text("The file has no parts to draw, so the task lists the pairs in words.")
            )
        return found

    def figures(self, task: Task) -> list[Figure]:
        from exercises.mechanisms.linkages.scheme.drawing import Scheme

        chain = structure_of(task).chain
        if not chain.parts:
            return []
        caption = str(MACHINES[task.layout].title) if task.layout in MACHINES else ""
        return [Figure(Scheme(chain, dots=task.edition == 1).shapes, _description(chain), caption)]

    def key_figures(self, task: Task) -> list[Figure]:
        from exercises.mechanisms.linkages.scheme.drawing import Scheme
        from exercises.mechanisms.linkages.scheme.key import coloured_formula, group_colours

        structure = structure_of(task)
        if not structure.chain.parts:
            return []
        shapes = Scheme(structure.chain, group_colours(structure), dots=task.edition == 1).shapes
        caption = gettext(
            "Each group has its own colour. Drivers are not coloured, and links in no group are "
            "grey."
        )
        formula = coloured_formula(structure, joint_bounds(shapes))
        return [Figure([*shapes, *formula], _description(structure.chain), caption)]

    def named_figure(self, task: Task, name: str) -> Figure:
        from exercises.mechanisms.linkages.scheme.key import group_apart

        structure = structure_of(task)
        group = {drawing_name(group): group for group in structure.groups}[name]
        words = gettext("Group {group}, drawn apart.", group=group_text(group.links))
        return Figure(group_apart(structure, group, dots=task.edition == 1), words)

    def features(self, layout: str) -> list[str]:
        return [str(MACHINES[layout].title)] if layout in MACHINES else super().features(layout)

    def key_tables(self, task: Task) -> list[Table]:
        return [group_table(structure_of(task), pairs_of(task))]


def _description(chain: Chain) -> str:
    return " ".join([gettext("Kinematic scheme."), *map(str, in_words(chain))])


def _check_usable(structure: Structure) -> None:
    chain = structure.chain
    names = (chain.frame, *chain.moving_links)
    if structure.moving_links > MOST_LINKS:
        raise InputError(Text("A task may have at most {limit} moving links.", limit=MOST_LINKS))
    if not all(map(can_be_typed, names)) or len({name.upper() for name in names}) < len(names):
        raise InputError(
            Text(
                "pairs: students have to type the links' names. Use numbers up to 999, or "
                "different Latin letters other than I and V."
            )
        )
    if structure.missing_drivers or freedoms_by_rank(structure) not in (None, structure.mobility):
        raise InputError(Text("{cause} That makes no task.", cause=_obstacle(structure)))
    if not structure.groups or not chain.drivers:
        raise InputError(Text("A task needs a driver and at least one group."))
    undrawn = set(chain.moving_links) - {part.link for part in chain.parts}
    if chain.parts and undrawn:
        raise InputError(
            Text("dimensions.parts: nothing draws links {links}.", links=sorted(undrawn))
        )


def _obstacle(structure: Structure) -> Text:
    found = list(warnings_of(structure))
    return found[0] if structure.missing_drivers else found[-1]
