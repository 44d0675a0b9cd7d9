"""The fields in which an instructor chooses a motion law."""

import re
from typing import Any

from exercises.forms.fields import ChoiceField, Field, NameField, NumberField, When
from exercises.forms.paths import value_at, with_value
from exercises.language.i18n import Text
from exercises.mechanisms.cams.wording import law_title
from solver.cams.laws import LAW_NAMES

TRAPEZOID, OWN = "trapezoid-MMNN", "own"


def law_fields(path: str, when: When, for_a_cam: bool = False) -> list[Field]:
    """Only a cam may have uniform velocity, or a law of the instructor's own."""
    laws = {name: law_title(name) for name in LAW_NAMES} | {TRAPEZOID: Text("trapezoid")}
    if for_a_cam:
        laws = {"uniform": law_title("uniform")} | laws | {OWN: Text("my own formula")}
    trapezoid = {path: [TRAPEZOID]}
    return [
        ChoiceField(path, Text("Law"), laws, usual="harmonic", when=when),
        NumberField(f"{path}_climb", Text("Climbs for"), "%", whole=True, usual=10, when=trapezoid),
        NumberField(f"{path}_hold", Text("Holds for"), "%", whole=True, usual=20, when=trapezoid),
        NameField(
            f"{path}_formula",
            Text("a(k), from 0 to 1"),
            usual="10k^3 - 15k^4 + 6k^5",
            wide=True,
            when={path: [OWN]},
        ),
    ]


def opened_law(content: Any, path: str) -> Any:
    """The content with its law taken apart, as `law_fields` need it."""
    law, parts = value_at(content, path), {}
    if isinstance(law, dict):
        parts = {"": OWN, "_formula": law.get("a")}
    elif code := re.fullmatch(r"trapezoid-([0-9]{2})([0-9]{2})", str(law)):
        parts = {"": TRAPEZOID, "_climb": int(code[1]), "_hold": int(code[2])}
    for ending, value in parts.items():
        content = with_value(content, path + ending, value)
    return content


def written_law(content: Any, path: str) -> Any:
    parts = [f"{path}_{name}" for name in ("formula", "climb", "hold")]
    law, formula, climb, hold = (value_at(content, one) for one in (path, *parts))
    if law == OWN:
        law = {"a": formula}
    elif law == TRAPEZOID:
        law = f"trapezoid-{climb:02}{hold:02}"
    for part in parts:
        content = with_value(content, part, None)
    return with_value(content, path, law)
