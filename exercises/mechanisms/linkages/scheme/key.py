"""The key's colours: one for each group in turn, and the formula written in them."""

from exercises.figures.plots import PALETTE
from exercises.figures.shapes import INK, Bounds, Label, text_width
from solver.structure.analysis import Structure, group_text

_IDLE = "#8a939d"
_SIZE = 21


def group_colours(structure: Structure) -> dict[str, str]:
    idle = dict.fromkeys((*structure.redundant_links, *structure.local_links), _IDLE)
    return idle | {
        link: PALETTE[turn % len(PALETTE)]
        for turn, group in enumerate(structure.groups)
        for link in group.links
    }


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
