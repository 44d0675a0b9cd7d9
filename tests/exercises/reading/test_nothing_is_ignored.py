"""Every part of an accepted answer counts, other than a label or a listed word."""

import re
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.typed import Refusal, read_in

SEEDED = settings(max_examples=100, derandomize=True, deadline=None)
LABELS = st.sampled_from(["", "n2 = ", "n_{H} ≈ ", "Answer: ", "Ответ: n = ", "speed is about "])
ENDINGS = st.sampled_from(["", ".", " (approx.)"])
FORMS = ["{n}", "{n}.0", "{twice}/2", r"\frac{{{twice}}}{{2}}", "({less}+{n})", "{tenth}×10^1"]
UNITS = st.sampled_from(["", " rpm", " об/мин", r"\,\text{rev/min}", " min⁻¹"])


@st.composite
def answers(draw):
    """A label, sides that all have one value, an ending, and that value."""
    n = draw(st.integers(11, 99))
    figures = {"n": n, "twice": 2 * n, "less": f"{n}-{n}", "tenth": n / 10}
    forms = draw(st.lists(st.sampled_from(FORMS), min_size=1, max_size=3))
    body = " = ".join(form.format(**figures) + draw(UNITS) for form in forms)
    return draw(LABELS), body, draw(ENDINGS), Fraction(n)


def value_of(*parts):
    reading = read_in("speed.2", "".join(parts))
    return None if isinstance(reading, Refusal) else reading.value


@SEEDED
@given(answers())
def test_changing_any_number_changes_the_value_or_is_refused(answer):
    label, body, ending, value = answer
    assert value_of(label, body, ending) == value
    for number in re.finditer(r"(?<![.0-9])[0-9]+", body):
        assert value_of(label, body[: number.start()], "7", body[number.start() :], ending) != value


@SEEDED
@given(answers(), st.sampled_from(["-", "2*", "1/", "√", "tan ", "1-", "not ", "7, ", "foo 7 "]))
def test_an_operation_before_any_side_changes_the_value_or_is_refused(answer, operation):
    label, body, ending, value = answer
    text = label + body + ending
    for start in (0, *(sign.end() for sign in re.finditer("[=≈:] ", text))):
        assert value_of(text[:start], operation, text[start:]) != value


@SEEDED
@given(
    answers(), st.sampled_from([" foo", " mm", " cw", " 7", ", k = 7", " k = 7", "%", "!", "^2"])
)
def test_anything_after_any_value_changes_it_or_is_refused(answer, extra):
    label, body, ending, value = answer
    for end in (len(body), *(sign.start() for sign in re.finditer(" =", body))):
        assert value_of(label, body[:end], extra, body[end:], ending) != value
