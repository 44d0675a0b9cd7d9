"""Reading lists of groups and structure formulas, in the notations that textbooks use."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from exercises.language.i18n import Text
from exercises.reading.causes import Unreadable
from exercises.reading.pasted import without_latex
from solver.structure.chain import in_order

_CLASSES = {"I": 1, "II": 2, "III": 3, "IV": 4, "V": 5, "VI": 6}
_ROMAN = r"(?<![^\W\d_])(?:III|II|IV|VI|V|I)(?![^\W\d_])"
_LOOK_ALIKES = str.maketrans("ІНАВБО[]{}", "IHABBO()()", '"')
_RIGHT_ARROW = re.compile(r"[-=]*>+|-*[→⇒⟶⟹➔➜➝➞➡⭢↦⇨↗↘\uf0e0\uf0ae]|\\(?:TO|RIGHTARROW)")
_LEFT_ARROW = re.compile(r"<+[-=]*|[←⇐⟵⬅]-*")
_REMARKS = re.compile(
    r"\^\(\d+\)|''|(?<![^\W\d_])(?:[RPTBП]{3}|CLASS|GROUPS?|DYAD|КЛ(?:ACС?|AСС?)?\.?)(?![^\W\d_])"
)
_BRACKETED = re.compile(
    rf"(?:(?P<roman>{_ROMAN})(?:[_/]?\d\d?)? ?_?|(?<![\w)'-])(?P<arabic>[1-6]))?"
    r"\((?P<links>[^()]*)\)"
)
_SUBSCRIPTED = re.compile(rf"({_ROMAN})[ _]?(\d+(?:[,-]_?\d+)*+)(?! ?_?\()")
_TITLE = re.compile(r"^[^\W\d]+ ?=")
_NAME = re.compile(r"[^\W_]+'*")
_STRAY = re.compile(r"[^\w'\s,;.+:()→←-]")
_AND = r" (?:and|AND|&|и|И|і|й|та) "
_PAIR = re.compile(rf"(^|; ?)(\w+'*){_AND}(\w+'*)(?= ?;|\.?$)")


class Written(NamedTuple):
    """One group as a student wrote it."""

    links: tuple[str, ...]
    assur_class: int | None = None


def can_be_typed(name: str) -> bool:
    """Whether a link's name cannot be taken for anything else in a formula."""
    plain = name.upper()
    return bool(re.fullmatch(r"\d{1,3}'?|[A-Z]\d{0,2}'?", plain, re.ASCII)) and not re.match(
        _ROMAN, plain
    )


def read_groups(typed: str, links: Collection[str]) -> tuple[Written, ...]:
    """The groups in the order in which they attach: an arrow to the left reverses its two sides."""
    typed = _without_conjunctions(without_latex(typed))
    text = _REMARKS.sub(" ", _folded(typed))
    text = _LEFT_ARROW.sub("←", _RIGHT_ARROW.sub("→", text))
    text = _TITLE.sub("", " ".join(text.split())).strip(" .")
    if stray := _STRAY.search(text):
        raise Unreadable(Text("“{text}” has no meaning in a list of groups.", text=stray[0]))
    if text.count("(") != text.count(")"):
        raise Unreadable(Text("Each group needs an opening and a closing bracket."))
    if re.search(rf"\) ?_?{_ROMAN}$", text):
        text = re.sub(rf"_?{_ROMAN}", " ", text)  # Classes written after their groups.
    reader = _Reader(_SUBSCRIPTED.sub(r"\1(\2)", text), links, typed)
    ordered: list[Written] = []
    start_of_run = 0
    for group, after_left_arrow in reader.groups():
        start_of_run = start_of_run if after_left_arrow else len(ordered)
        ordered.insert(start_of_run, group)
    if not ordered:
        raise Unreadable(Text("Name the links of each group, as in (a-b)."))
    return tuple(dict.fromkeys(ordered))


def _folded(text: str) -> str:
    return text.upper().translate(_LOOK_ALIKES)


def _without_conjunctions(text: str) -> str:
    """In "5; 2 and 4" the word joins two links. Elsewhere it stands for a comma."""
    if ";" in text and re.search("[-(]", text):
        text = _PAIR.sub(r"\1\2-\3", text)
    return re.sub(rf"(?<=[\w')]),?{_AND}(?=[\w(])", ",", text)


class _Reader:
    def __init__(self, text: str, links: Collection[str], typed: str) -> None:
        self._as_typed = {_folded(word): word for word in _NAME.findall(typed)}
        self._text = text
        self._links = {link.upper(): link for link in links}
        self._brackets = list(_BRACKETED.finditer(text))
        # In "2(2,3) → 2(4,5)" the figures are classes, and in "(2,3) 6(4,5)" the 6 is a link.
        self._figures_are_classes = all(
            found["arabic"] and int(found["arabic"]) <= 4 for found in self._brackets
        )
        outside = _BRACKETED.sub("§", text)
        self._dashes_join = not re.search(r"§ ?-|- ?§", outside)
        self._commas_join = not self._brackets and "-" not in text
        if self._commas_join and len(_NAME.findall(text)) > 1 and not re.search("[;→←+]", text):
            raise Unreadable(Text("Put each group in brackets, to show where it ends."))

    def groups(self) -> Iterator[tuple[Written, bool]]:
        """Each group, and whether an arrow to the left stands before it."""
        position, leftward = 0, False
        for found in (*self._brackets, None):
            between = self._text[position : found.start() if found else None]
            if found and found["arabic"] and not self._figures_are_classes:
                between += found["arabic"]
            for piece in self._pieces(between):
                if piece in ("←", "→"):
                    leftward = piece == "←"
                elif links := self._named(piece):
                    yield Written(links), leftward
                    leftward = False
            if found:
                position = found.end()
                if links := self._named(found["links"]):
                    figure = int(found["arabic"]) if self._figures_are_classes else None
                    yield Written(links, _CLASSES.get(found["roman"], figure)), leftward
                    leftward = False

    def _pieces(self, text: str) -> list[str]:
        """Text outside brackets, cut into arrows and groups."""
        text = re.sub(r" ?- ?", "-" if self._dashes_join else ";", text)
        separators = "[;:+()]" if self._commas_join else "[;:+(),. ]"
        return [piece for run in re.split(separators, text) for piece in re.split("([←→])", run)]

    def _named(self, text: str) -> tuple[str, ...]:
        return in_order({link for word in _NAME.findall(text) for link in self._links_in(word)})

    def _links_in(self, word: str) -> list[str]:
        # 6a and 6b are two wheels of link 6.
        for name in (word, word.rstrip("AB'"), word.replace("O", "0")):
            if name in self._links:
                return [self._links[name]]
        # Where every name is one character, 23 can only be links 2 and 3.
        run_together = len(set(word)) == len(word) and max(map(len, self._links)) == 1
        if run_together and self._links.keys() >= set(word):
            return [self._links[char] for char in word]
        typed = self._as_typed.get(word, word)
        raise Unreadable(Text("The mechanism has no link “{name}”.", name=typed[:20]))
