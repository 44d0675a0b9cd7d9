"""Finding the people of a new class list among those of an earlier one."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from exercises.files.rosters.identity import (
    bare_words,
    have_rival_accounts,
    have_rival_ids,
    id_key,
    id_keys,
    name_key,
    names_agree,
    registrar_id,
)
from exercises.files.rosters.students import Student
from exercises.language.i18n import Text

_MOST_COMPARED = 50
"""Of those who share a key, such as a common given name. It keeps the work linear."""


@dataclass(frozen=True)
class Match:
    known: int
    """A place in the earlier list."""
    doubt: Text | None = None
    """Why someone should confirm it."""
    is_probable: bool = True
    """Whether to take them for one person, if nobody says otherwise."""


def match_students(listed: Sequence[Student], known: Sequence[Student]) -> dict[int, Match]:
    """Each match by its place in `listed`. Nobody is matched twice, and better evidence wins."""
    matcher = _Matcher(listed, known)
    matcher.by_id()
    matcher.by_other_ids()
    matcher.by_name()
    matcher.by_weak_evidence()
    return matcher.matches


class _Matcher:
    def __init__(self, listed: Sequence[Student], known: Sequence[Student]) -> None:
        self.listed, self.known = listed, known
        self.matches: dict[int, Match] = {}
        self.taken: set[int] = set()

    def pairs(
        self,
        keys: Callable[[Student], Iterable[Hashable]],
        fit: Callable[[Student, Student], bool] = lambda new, old: True,
    ) -> Iterator[tuple[int, int]]:
        """Pair off, in order, those still unmatched who share a key and fit each other."""
        holders = defaultdict(list)
        for place, student in enumerate(self.known):
            for key in () if place in self.taken else keys(student):
                holders[key].append(place)
        for index, entry in enumerate(self.listed):
            if index in self.matches:
                continue
            near = {place for key in keys(entry) for place in holders[key][:_MOST_COMPARED]}
            found = next((p for p in sorted(near) if fit(entry, self.known[p])), None)
            if found is not None:
                self.taken.add(found)
                for key in keys(self.known[found]):
                    holders[key].remove(found)
                yield index, found

    def by_id(self) -> None:
        for index, place in self.pairs(lambda student: [student.id] if student.id else []):
            agree = names_agree(self.listed[index].name, self.known[place].name)
            self.matches[index] = Match(place, None if agree else Text("Same ID, another name"))

    def by_other_ids(self) -> None:
        for index, place in self.pairs(id_keys, lambda new, old: names_agree(new.name, old.name)):
            self.matches[index] = Match(place)

    def by_name(self) -> None:
        """Where no ID says otherwise. Namesakes pair up by group, and then in order."""

        def unopposed(new: Student, old: Student) -> bool:
            return not (have_rival_ids(new, old) or have_rival_accounts(new, old))

        for keys in (_name_and_group, _name):
            new_count = Counter(
                keys(s)[0] for i, s in enumerate(self.listed) if i not in self.matches
            )
            old_count = Counter(keys(s)[0] for i, s in enumerate(self.known) if i not in self.taken)
            for index, place in self.pairs(keys, unopposed):
                new, old = self.listed[index], self.known[place]
                counts = new_count[keys(new)[0]], old_count[keys(new)[0]]
                is_same_list = counts[0] == counts[1] and not (id_keys(new) or id_keys(old))
                doubt = None
                if max(counts) > 1 and not is_same_list:
                    doubt = Text("Several students have this name")
                elif new.group and old.group and new.group != old.group:
                    doubt = Text("Same name, another group")
                self.matches[index] = Match(place, doubt)

    def by_weak_evidence(self) -> None:
        namesakes = [*self.rival_namesakes(_name_and_group), *self.rival_namesakes(_name)]
        # One namesake is chance. Half a class of them is the same class under other IDs.
        is_same_class = len(namesakes) > 1 and 2 * len(namesakes) >= min(
            len(self.listed), len(self.known)
        )
        for index in namesakes if is_same_class else ():
            new, old = self.listed[index], self.known[self.matches[index].known]
            is_probable = not (have_rival_ids(new, old) and have_rival_accounts(new, old))
            self.matches[index] = replace(self.matches[index], is_probable=is_probable)

        for index, place in self.pairs(id_keys):
            new, old = self.listed[index], self.known[place]
            same_account = bool(_accounts(new) & _accounts(old)) and not have_rival_ids(new, old)
            doubt = Text("A matching ID or email, another name")
            self.matches[index] = Match(place, doubt, same_account)

        def alike(new: Student, old: Student) -> bool:
            return names_agree(new.name, old.name) and not have_rival_accounts(new, old)

        for index, place in self.pairs(lambda student: set(bare_words(student.name)), alike):
            rivals = have_rival_ids(self.listed[index], self.known[place])
            self.matches[index] = Match(place, Text("A similar name"), not rivals)

    def rival_namesakes(self, keys: Callable[[Student], Iterable[Hashable]]) -> Iterator[int]:
        """Note namesakes whose IDs differ as probably different people."""
        for index, place in self.pairs(keys):
            self.matches[index] = Match(place, Text("Same name, another ID or email"), False)
            yield index


def _name(student: Student) -> list[Hashable]:
    return [name_key(student.name)]


def _name_and_group(student: Student) -> list[Hashable]:
    return [(name_key(student.name), student.group)]


def _accounts(student: Student) -> set[tuple[str, str]]:
    accounts = [("email", student.email), *student.system_ids.items()]
    return {(system, id_key(code)) for system, code in accounts if code}


def merged(old: Student, new: Student) -> Student:
    """What is known of one person after both lists. No ID is replaced by a poorer one."""
    system_ids = {**old.system_ids, **new.system_ids}
    kept = new.id or old.id
    if old.id and new.id and old.id != new.id:
        others = {id_key(code) for code in (new.email, *system_ids.values()) if code}
        if id_key(old.id) == id_key(new.id):
            kept = max(new.id, old.id.lstrip("#"), key=len)
        elif registrar_id(old) and id_key(new.id) in others:
            kept = old.id
        elif registrar_id(old) and id_key(old.id) not in others:
            system_ids["former"] = old.id
    return Student(new.name, kept, new.group or old.group, new.email or old.email, system_ids)
