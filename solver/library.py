"""The library's functions. Each imports what it needs when called, so importing is quick."""

from collections.abc import Mapping
from importlib import import_module
from typing import TYPE_CHECKING, Any

from solver.content import read_content
from solver.errors import MechanismError

if TYPE_CHECKING:
    import sympy

KINDS = {
    "gear-train": "solver.gears.results",
    "cam": "solver.cams.results",
    "gear-pair": "solver.involute.results",
    "intermittent": "solver.intermittent.results",
    "compound-planetary": "solver.power.results",
    "planetary-schemes": "solver.power.scheme_results",
    "planetary-design": "solver.design.results",
    "structure": "solver.structure.results",
    "conveyor": "solver.conveyor.results",
    "linkage": "solver.linkage.results",
}
"""Kind of mechanism → the module whose `Solution(mechanism)` has its `results`."""


def solve(mechanism: Mapping[str, Any] | str | bytes) -> dict[str, Any]:
    """Return what `gradesite solve --json` prints for a mechanism, without the `warnings`.

    The mechanism is a file's content, parsed or as JSON text. Bad input raises MechanismError.
    """
    content = read_content(mechanism)
    kind = _kind(content)
    return {"kind": kind, **import_module(KINDS[kind]).Solution(content).results}


def ratio_expression(mechanism: Mapping[str, Any] | str | bytes) -> "sympy.Expr":
    """Return a gear train's input speed ÷ output speed, in symbols such as `z1` and `z4'`.

    Raises MechanismError for bad input, for another kind of mechanism, and for a train with
    several degrees of freedom.
    """
    content = read_content(mechanism)
    if (kind := _kind(content)) != "gear-train":
        raise MechanismError("not-a-gear-train", "kind", kind=kind)
    from solver.gears.expression import train_expression

    return train_expression(content)


def _kind(content: dict[str, Any]) -> str:
    if "kind" not in content:
        raise MechanismError("missing", "kind", known=list(KINDS))
    kind = content["kind"]
    if not isinstance(kind, str) or kind not in KINDS:
        raise MechanismError("unknown-kind", "kind", kind=str(kind)[:40], known=list(KINDS))
    return kind
