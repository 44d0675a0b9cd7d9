"""A pair as a task: unshifted, shifted, or with its shifts to choose."""

from collections.abc import Iterable, Mapping
from typing import Any

from exercises.families.gear_pair import contact_steps, mesh_steps, statement, wheel_steps
from exercises.families.gear_pair.design_steps import (
    DESIGN_CONVENTIONS,
    add_conditions,
    add_shifts,
    limit_givens,
)
from exercises.families.gear_pair.terms import Terms, givens
from exercises.language.i18n import Text
from exercises.tasks import Given, Task
from exercises.tasks.teaching import BoxedFormula, Remark
from solver.involute.file import read_pair
from solver.involute.pair import Pair

Mechanism = Mapping[str, Any]


def is_plain(pair: Pair) -> bool:
    """Whether level 1's steps fit the pair."""
    return not (any(pair.shifts) or pair.helix_angle or pair.internal or pair.mounted_at)


def build_task(mechanism: Mechanism, level: int) -> Task:
    """At level 3, the mechanism's shifts are the key's design."""
    terms = Terms(read_pair(mechanism))
    if level == 3:
        return _design(terms, mechanism)
    if level == 1 and is_plain(terms.pair):
        return _unshifted(terms, mechanism)
    return _shifted(terms, mechanism, level)


def _unshifted(terms: Terms, mechanism: Mechanism) -> Task:
    terms.section = "wheels"
    wheel_steps.add_circles(terms)
    wheel_steps.add_tip_diameters(terms, shifted=False)
    wheel_steps.add_root_diameters(terms, shifted=False)
    mesh_steps.add_reference_distance(terms, "centre_distance")
    terms.section = "contact"
    contact_steps.add_paths(terms)
    terms.section = "sliding"
    contact_steps.add_sliding_velocities(terms)
    terms.section = "interference"
    contact_steps.add_interference(terms)
    known = givens(terms.file, with_shifts=False)
    conventions = statement.unshifted_conventions(terms.pair)
    formulas = statement.unshifted_formulas()
    return _task(terms, mechanism, 1, known, statement.UNSHIFTED, conventions, formulas)


def _shifted(terms: Terms, mechanism: Mechanism, level: int) -> Task:
    terms.section = "wheels"
    wheel_steps.add_circles(terms)
    terms.section = "mesh"
    mesh_steps.add_reference_distance(terms)
    mesh_steps.add_tight_mesh(terms)
    if terms.pair.mounted_at:
        mesh_steps.add_mounted_angle(terms)
    terms.section = "teeth"
    wheel_steps.add_tip_diameters(terms, shifted=True)
    wheel_steps.add_root_diameters(terms, shifted=True)
    wheel_steps.add_tip_thickness(terms, 0)
    wheel_steps.add_least_shift(terms, 0)
    wheel_steps.add_undercut(terms)
    terms.section = "contact"
    contact_steps.add_line_of_action(terms)
    terms.section = "sliding"
    if min(terms.pair.lowest_contacts) > 0:
        contact_steps.add_root_sliding(terms)
    if terms.file.speed:
        contact_steps.add_sliding_velocities(terms)
    known = givens(terms.file, with_shifts=True)
    conventions, formulas = statement.shifted_conventions(terms), statement.shifted_formulas(terms)
    return _task(terms, mechanism, level, known, statement.SHIFTED, conventions, formulas)


def _design(terms: Terms, mechanism: Mechanism) -> Task:
    wheel_steps.transverse_angle(terms)
    terms.section = "mesh"
    mesh_steps.add_reference_distance(terms)
    mesh_steps.add_mounted_angle(terms)
    mesh_steps.add_shift_sum(terms)
    wheel_steps.add_least_shift(terms, 0)
    add_shifts(terms)
    add_conditions(terms)
    known = *givens(terms.file, with_shifts=False), *limit_givens(terms.file)
    conventions = statement.design_conventions(terms.pair) | DESIGN_CONVENTIONS
    formulas = statement.shifted_formulas(terms)
    return _task(terms, mechanism, 3, known, statement.DESIGN, conventions, formulas)


def _task(
    terms: Terms,
    mechanism: Mechanism,
    level: int,
    known: Iterable[Given],
    aim: Text,
    conventions: Mapping[str, tuple[Remark, ...]],
    formulas: Iterable[BoxedFormula],
) -> Task:
    return Task(
        "gear-pair",
        level,
        mechanism,
        tuple(terms.steps),
        tuple(known),
        {step.section: statement.SECTIONS[step.section] for step in terms.steps},
        statement.notes(terms.pair, aim),
        layout=statement.layout_of(terms.pair),
        conventions=conventions,
        formula_box=tuple(formulas),
    )
