"""Groups with their kinds, as in RRP(2-3), RH(4), III(5-6-7-8): what is right, and reading it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from exercises.language.i18n import Text, gettext
from exercises.mechanisms.linkages.notation import Written, read_groups
from exercises.mechanisms.linkages.wording import class_numeral
from exercises.reading.causes import Unreadable
from exercises.reading.pasted import without_latex
from solver.structure.chain import Chain
from solver.structure.groups import Group

LETTERS = "RPH"
_LETTER_OF = {"R": "R", "rolling": "R", "P": "P", "higher": "H"}
# The Russian and Ukrainian letters, their Latin look-alikes, and T for "translation".
_SPELLINGS = str.maketrans("ВBОOПTКKН", "RRRRPPHHH")
_ALONE = r"(?<![^\W\d_])(?:{})(?![^\W\d_])"
_LETTERED = _ALONE.format("[RPHВBОOПTКKН]{2,4}")
_NAME = rf"{_LETTERED}|{_ALONE.format('III|IV|VIII|VII|VI|V|IX')}"
_KIND = re.compile(rf"\( ?({_NAME}) ?\)|({_NAME})")
_REMARKS = re.compile(
    _ALONE.format(r"CLASS|GROUP|DYAD|КЛ(?:АСС?)?|Д[ИI]АДА|ГРУПП?А")
    + "|"
    + _ALONE.format("II?")
    + r"(?:_?\d(?= ?\())?"
)
_LOOSE_AND = re.compile(r"^(?:AND|&|И|Й|ТА) | (?:AND|&|И|Й|ТА)$")
_BETWEEN = " ,;:.=+->→"


class Named(NamedTuple):
    links: tuple[str, ...]
    kind: str


def kind_name(group: Group) -> str | None:
    """The letters of a small group's pairs, or a large one's class. None where books differ."""
    if group.surplus or (len(group.links) > 2 and not group.is_linkage):
        return None
    if len(group.links) > 2:
        return class_numeral(group.assur_class)
    outer, inner = (
        sorted((_LETTER_OF[pair.type] for pair in pairs), key=LETTERS.index)
        for pairs in (group.outer, group.inner)
    )
    if len(group.pairs) == 3:
        return "".join([outer[0], *inner, *outer[1:]])
    return "".join(sorted(outer + inner, key=LETTERS.index))


def is_same_kind(typed: str, true: str) -> bool:
    """A dyad may be read from either end, and other groups' pairs may come in any order."""
    if not set(true) <= set(LETTERS):
        return typed == true
    return typed in (true, true[::-1]) if len(true) == 3 else sorted(typed) == sorted(true)


def own_letters() -> str:
    """The letters for a hinge, a sliding pair and a higher pair, in the reader's language."""
    return gettext("RPH")


def kinds_text(named: Sequence[Named], letters: str = LETTERS) -> str:
    spelling = str.maketrans(LETTERS, letters)
    return ", ".join(f"{kind.translate(spelling)}({'-'.join(links)})" for links, kind in named)


def without_letters(typed: str) -> str:
    """A list of groups, less any kinds that are written in letters."""
    return re.sub(rf"(?<!\\){_LETTERED}", " ", typed, flags=re.IGNORECASE)


def read_kinds(typed: str, chain: Chain) -> tuple[Named, ...]:
    """Each kind may stand before its group, or each after it. Raises Unreadable."""
    text = _REMARKS.sub(" ", without_latex(typed).upper().replace("І", "I"))
    pieces = _KIND.sub(lambda found: f"\n{found[1] or found[2]}\n", text).split("\n")
    kinds = [kind.translate(_SPELLINGS) for kind in pieces[1::2]]
    if not kinds:
        raise _unpaired()
    between = [_groups_in(piece, chain) for piece in pieces[::2]]
    if between[0] and between[-1]:
        raise _unpaired()
    groups = between[:-1] if between[0] else between[1:]
    if any(len(found) != 1 for found in groups):
        raise _unpaired()
    named = (Named(found[0].links, kind) for found, kind in zip(groups, kinds, strict=True))
    return tuple(dict.fromkeys(named))


def _groups_in(piece: str, chain: Chain) -> list[Written]:
    """The frame and the drivers have no kind, and may be written or not."""
    if not (piece := _LOOSE_AND.sub("", piece.strip(_BETWEEN)).strip(_BETWEEN)):
        return []
    groups = read_groups(piece, (chain.frame, *chain.moving_links))
    return [group for group in groups if not set(group.links) <= {chain.frame, *chain.drivers}]


def _unpaired() -> Unreadable:
    return Unreadable(Text("Write one kind before each group, as in RRP(a-b), RH(c)."))
