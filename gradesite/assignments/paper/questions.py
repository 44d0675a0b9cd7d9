"""The words by which a table of paper answers names a step."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from exercises.language.i18n import LANGUAGES, language
from exercises.marking.step_names import heading, steps_by_id, symbol_text
from exercises.tasks import Step
from gradesite.assignments.paper.entering import Paper


def numbered(paper: Paper) -> list[tuple[str, Step]]:
    """The questions of a student's sheet as the blank table words them."""
    return [(f"{number}. {heading([step])}", step) for number, step in enumerate(paper.steps, 1)]


def _plain(words: str) -> str:
    """What is left of a question in any code page: its Latin and Cyrillic letters and digits."""
    return re.sub("[^0-9a-zа-я]", "", words.casefold())


def _key(words: str) -> str:
    return " ".join(words.replace("′", "'").split())


class Questions:
    """Finds a step by the blank table's words, a heading, a prompt, a symbol or its id."""

    def __init__(self, papers: Sequence[Paper]) -> None:
        self._papers = papers
        self._known: dict[int, dict[str, set[str]]] = {}

    def step_of(self, paper: Paper, question: str) -> str | None:
        if paper.issued.pk not in self._known:
            self._known[paper.issued.pk] = defaultdict(set)
            for words, step in self._names(paper):
                self._known[paper.issued.pk][words].add(step.id)
        known = self._known[paper.issued.pk]
        found = known.get(_key(question)) or known.get(f"~{_plain(question)}")
        if not found:
            shared = self._headings[paper.issued.part_id].get(_key(question), set())
            found = shared & paper.issued.questions.step.keys()
        return next(iter(found)) if len(found) == 1 else None

    def _names(self, paper: Paper) -> Iterator[tuple[str, Step]]:
        for step in paper.issued.questions.steps:
            yield step.id, step
            if step.symbol:
                yield _key(symbol_text(step.symbol)), step
        for code in LANGUAGES:
            with language(code):
                names = [(f"~{_plain(words)}", step) for words, step in numbered(paper)]
                for step in paper.steps:
                    names += [(_key(heading([step])), step), (_key(str(step.prompt)), step)]
            yield from names

    @cached_property
    def _headings(self) -> dict[int, dict[str, set[str]]]:
        """Part id → the headings of its table of answers, with the steps that have each."""
        found: dict[int, dict[str, set[str]]] = {}
        for part in {paper.issued.part_id for paper in self._papers}:
            steps = steps_by_id(
                p.issued.questions for p in self._papers if p.issued.part_id == part
            )
            found[part] = defaultdict(set)
            for code in LANGUAGES:
                with language(code):
                    for name, alike in steps.items():
                        found[part][_key(heading(alike))].add(name)
        return found
