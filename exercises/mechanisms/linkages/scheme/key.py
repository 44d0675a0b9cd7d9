"""The key's colours, one for each group: the groups drawn apart, and the formula, in them."""

from exercises.figures.plots import PALETTE
from exercises.figures.shapes import INK, Bounds, Label, Shape, text_width
from exercises.mechanisms.linkages.group_working import pairs_as_drawn
from exercises.mechanisms.linkages.scheme.drawing import Scheme
from exercises.mechanisms.linkages.scheme.excerpt import Excerpt
from solver.structure.analysis import Structure, group_text
from solver.structure.groups import Group

_IDLE = "#8a939d"
_SIZE = 21


def group_colours(structure: Structure) -> dict[str, str]:
    idle = dict.fromkeys((*structure.redundant_links, *structure.local_links), _IDLE)
    return idle | {
        link: PALETTE[turn % len(PALETTE)]
        for turn, group in enumerate(structure.groups)
        for link in group.links
    }


def group_apart(structure: Structure, group: Group, dots: bool) -> list[Shape]:
    """A group with its own pairs. The links that it slides on or touches are grey."""
    chain = structure.chain
    rollers = [roller for roller, holder in chain.holders.items() if holder in group.links]
    pairs = pairs_as_drawn(structure, group.pairs)
    pairs += [pair for roller in rollers for pair in chain.pairs_of(roller) if pair.is_lower]
    colour = group_colours(structure)[group.links[0]]
    colours = dict.fromkeys(chain.moving_links, _IDLE) | dict.fromkeys(group.links, colour)
    excerpt = Excerpt((*group.links, *rollers), [chain.pairs.index(pair) for pair in pairs])
    return Scheme(chain, colours, dots, excerpt).shapes


def coloured_formula(structure: Structure, under: Bounds) -> list[Label]:
    chain, colours = structure.chain, group_colours(structure)
    terms: list[tuple[str, ...]] = [(chain.frame, driver) for driver in chain.drivers]
    terms += [group.links for group in structure.groups]
    labels: list[Label] = []
    x, y = under.left, under.bottom - 30
    for links in terms:
        text = "→ " * bool(labels) + group_text(links)
        width = text_width(text, _SIZE) + 16
        if labels and x + width > under.left + max(under.width, 440):
            x, y = under.left, y - 30
        labels.append(
            Label((x, y), text, _SIZE, anchor="start", colour=colours.get(links[-1], INK))
        )
        x += width
    return labels
