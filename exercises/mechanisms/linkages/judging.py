"""Whether typed groups are right. They are put through the method, so every valid answer passes."""

from collections.abc import Sequence

from exercises.figures.shapes import link_part
from exercises.formula.tree import Slip
from exercises.mechanisms.linkages.notation import Written
from solver.structure.analysis import Structure
from solver.structure.chain import Chain
from solver.structure.stopping import Stopping


def proper_groups(written: Sequence[Written], chain: Chain) -> list[Written]:
    """Without the frame and the drivers' own brackets.

    A free roller may stand with its holder, as it does once its higher pair is replaced.
    """
    groups: dict[tuple[str, ...], Written] = {}
    for group in written:
        links = tuple(
            link
            for link in group.links
            if link != chain.frame and chain.holders.get(link) not in group.links
        )
        if not set(links) <= set(chain.drivers):
            groups.setdefault(links, group._replace(links=links))
    return list(groups.values())


def fault_in(groups: Sequence[Written], structure: Structure, in_order: bool) -> Slip | None:
    method, waiting = Stopping(structure.chain), list(groups)
    misnamed = None
    if not in_order:
        # Where links are redundant, which of them are depends on the order. Try the key's first.
        places = {group.links: place for place, group in enumerate(structure.groups)}
        waiting.sort(key=lambda group: places.get(group.links, len(places)))
    while ready := next(
        (g for g in waiting[: 1 if in_order else None] if method.is_group(g.links)), None
    ):
        found = method.group_of(ready.links)
        # Books differ on the class of a group with a higher pair.
        if found.is_linkage and ready.assur_class not in (None, found.assur_class):
            misnamed = misnamed or _slip("wrong-class", ready)
        method.stop(ready.links)
        waiting.remove(ready)
    if not waiting:
        return Slip("links-left-out") if method.next_group() else misnamed
    if in_order:
        return fault_in(groups, structure, in_order=False) or _slip("wrong-order", waiting[0])
    return _diagnosis(waiting, method, structure)


def _slip(code: str, group: Written) -> Slip:
    return Slip(code, tuple(map(link_part, group.links)))


def _diagnosis(waiting: list[Written], method: Stopping, structure: Structure) -> Slip:
    true_groups = [set(group.links) for group in structure.groups]
    faulty = [group for group in waiting if set(group.links) not in true_groups]
    if not faulty:
        return Slip("links-left-out")
    idle = {*method.local, *method.redundant_links, *structure.redundant_links}
    for group in faulty:
        links = set(group.links)
        within = [true for true in true_groups if true <= links]
        if links.intersection(structure.chain.drivers):
            return _slip("driver-in-group", group)
        if links <= idle or (within and links - set().union(*within) <= idle and links & idle):
            return _slip("idle-link-grouped", group)
        if len(within) > 1:
            return _slip("groups-merged", group)
    return _slip("not-a-group", faulty[0])


def is_worked_order(groups: Sequence[Written], structure: Structure) -> bool:
    """Whether wrong groups were put in order by the mechanism, and that took some work."""
    place = {link: index for index, group in enumerate(groups) for link in group.links}
    grouped = [link for group in structure.groups for link in group.links]
    if len(groups) in (1, len(place)) or 2 * sum(link in place for link in grouped) <= len(grouped):
        return False
    return all(
        place[link] <= max(place.get(member, len(groups)) for member in group.links)
        for group in structure.groups
        for pair in group.outer
        for link in pair.links
        if link in place
    )
