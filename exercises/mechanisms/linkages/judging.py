"""Whether typed groups are right. They are put through the method, so every valid answer passes."""

from collections.abc import Collection, Sequence

from exercises.figures.shapes import link_part
from exercises.formula.tree import Slip
from exercises.mechanisms.linkages.kind_notation import LETTERS, Named, is_same_kind, kind_name
from exercises.mechanisms.linkages.notation import Written
from solver.structure.analysis import Structure
from solver.structure.chain import Chain, joined_to
from solver.structure.groups import Group
from solver.structure.stopping import Stopping


def proper_links(links: Sequence[str], chain: Chain) -> tuple[str, ...]:
    """Without the frame, and without a free roller that stands with its holder.

    It does stand there once its higher pair is replaced.
    """
    return tuple(k for k in links if k != chain.frame and chain.holders.get(k) not in links)


def proper_groups(written: Sequence[Written], chain: Chain) -> list[Written]:
    """Each group's proper links, without the drivers' own brackets."""
    groups: dict[tuple[str, ...], Written] = {}
    for group in written:
        links = proper_links(group.links, chain)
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


def _slip(code: str, group: Written | Named) -> Slip:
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


def _true_groups(
    written: Collection[tuple[str, ...]], structure: Structure
) -> dict[tuple[str, ...], Group]:
    """Those that are groups, with any choice of redundant link, whatever the others are."""
    found = {group.links: group for group in structure.groups if group.links in written}
    others = [links for links in written if set(links) & set(structure.redundant_links)]
    if others:
        method = Stopping(structure.chain)
        for group in structure.groups:
            found |= {links: method.group_of(links) for links in others if method.is_group(links)}
            method.stop(group.links)
    return found


def is_one_slip_away(groups: Sequence[Written], structure: Structure) -> bool:
    """Whether wrong groups come from the mechanism, and not from a guess.

    The links of each are joined, some group is right, and no more than two are spoilt.
    """
    right = len(_true_groups([group.links for group in groups], structure))
    return right >= max(1, len(structure.groups) - 2) and all(
        _is_joined(group.links, structure.chain) for group in groups
    )


def _is_joined(links: tuple[str, ...], chain: Chain) -> bool:
    inner = [pair for pair in chain.pairs if set(pair.links) <= set(links)]
    return joined_to(links[:1], inner) == set(links)


def misnamed_kind(named: Sequence[Named], structure: Structure) -> Slip | None:
    """The mistake in the first true group that is given a wrong kind."""
    groups = _true_groups([one.links for one in named], structure)
    for one in named:
        true = kind_name(groups[one.links]) if one.links in groups else None
        if true and not is_same_kind(one.kind, true):
            return _slip(_kind_mistake(one.kind, true), one)
    return None


def _kind_mistake(typed: str, true: str) -> str:
    if not set(true) <= set(LETTERS):
        return "wrong-class"
    if sorted(typed) == sorted(true):
        return "inner-pair-misplaced"
    if len(typed) != len(true) or not set(typed) <= set(LETTERS):
        return "group-pairs-miscounted"
    return "slide-or-hinge" if typed.count("H") == true.count("H") else "higher-or-lower"
