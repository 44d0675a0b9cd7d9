import pytest
from hypothesis import given
from hypothesis import strategies as st

from exercises.files.rosters.matching import match_students, merged
from exercises.files.rosters.students import Student

ONE = Student("One, Alpha", "00901", "A", "s1@example.edu", {"canvas": "71"})
OTHERS = [Student(f"Sample {n}", f"5{n}") for n in range(3)]


def verdict(new, old=ONE):
    match = match_students([new, *OTHERS], [old, *OTHERS]).get(0)
    if not match:
        return "new"
    return "sure" if not match.doubt else "probable" if match.is_probable else "possible"


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        (Student("Alpha One", "901"), "sure"),
        (Student("Alpha One", "71"), "sure"),
        (Student("Alpha One", "X5", email="S1@example.edu"), "sure"),
        (Student("Alpha One"), "sure"),
        (Student("One A.", "00901"), "sure"),
        (Student("Two Beta", "00901"), "probable"),
        (Student("Two Alpha", email="s1@example.edu"), "probable"),
        (Student("Alpha One", group="B"), "probable"),
        (Student("Álpha Middle One"), "probable"),
        (Student("Alpha One", "00777"), "possible"),
        (Student("Alpha One", email="s9@example.edu"), "possible"),
        (Student("Two Beta", "901"), "possible"),
        (Student("Two Beta", "71"), "possible"),
        (Student("Two Beta", "00902", email="s1@example.edu"), "possible"),
        (Student("One Beta"), "new"),
    ],
)
def test_how_sure_a_match_is(new, expected):
    assert verdict(new) == expected


@pytest.mark.parametrize("stored", ["#00901", "9.01E+02", "71"])
def test_an_earlier_import_that_kept_a_poorer_id_is_mended(stored):
    old = Student("One Alpha", stored)
    assert (verdict(ONE, old), merged(old, ONE).id) == ("sure", "00901")


@pytest.mark.parametrize("poorer", ["901", "71", None])
def test_a_poorer_id_does_not_replace_the_registrars(poorer):
    assert merged(ONE, Student("One Alpha", poorer)).id == "00901"


def test_a_replaced_id_still_finds_its_student():
    renumbered = merged(ONE, Student("One Alpha", "X5"))
    assert (renumbered.id, verdict(Student("One Alpha", "00901"), renumbered)) == ("X5", "sure")


def test_one_of_two_namesakes_is_never_picked_silently():
    known = [Student("One Alpha", "1"), Student("One Alpha", "2")]
    assert match_students([Student("One Alpha")], known)[0].doubt


def test_a_whole_class_under_other_ids_is_probably_the_same_class():
    matches = match_students([Student(s.name, f"X{s.id}") for s in OTHERS], OTHERS)
    assert [(m.known, m.is_probable, bool(m.doubt)) for m in matches.values()] == [
        (place, True, True) for place in range(3)
    ]


@given(
    st.lists(st.sampled_from(["One Alpha", "One Beta", "Two Alpha"]), min_size=1, max_size=8),
    st.randoms(),
)
def test_a_shuffled_list_that_lost_its_zeros_finds_everyone(names, random):
    known = [Student(name, f"{n:05}") for n, name in enumerate(names, 1)]
    order = random.sample(range(len(known)), len(known))
    matches = match_students([Student(names[n], str(n + 1)) for n in order], known)
    assert [(matches[i].known, matches[i].doubt) for i in range(len(order))] == [
        (place, None) for place in order
    ]
