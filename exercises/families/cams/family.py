"""What the two cam exercises share."""

from abc import abstractmethod
from collections.abc import Iterable
from fractions import Fraction
from math import sqrt
from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.cams.bench import cam_bench
from exercises.families.cams.choices import random_positions, random_speed
from exercises.families.cams.construction_texts import CONSTRUCTION, design_rule, grid
from exercises.families.cams.conventions import conventions
from exercises.families.cams.design_marking import DesignAnswer, passing_slips
from exercises.families.cams.formula_box import formula_box
from exercises.families.cams.impacts import IMPACT, PeakAnswer
from exercises.families.cams.key_figures import construction_figure, key_figures
from exercises.families.cams.limits import MOST_ACCELERATION, fastest_speed, follower_peaks
from exercises.families.cams.mistake_titles import MISTAKE_TITLES
from exercises.families.cams.report import design_warnings, solved
from exercises.families.cams.sketch import method_sketch, sketch
from exercises.families.cams.statement import givens, notes
from exercises.families.cams.terms import Terms
from exercises.families.cams.wording import MISTAKES
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.i18n import InputError, Text
from exercises.marking.policy import DESIGN_BAND
from exercises.marking.screening import unnoticed_mistakes
from exercises.mechanisms.cams.sizes import as_number
from exercises.tasks import Step, Task
from exercises.tasks.teaching import Remark
from solver.cams.disc import DiscCam
from solver.cams.file import CamFile, Design

MOST_MOVES_IN_A_TASK = 8
_LENGTHS = (
    "lift",
    "offset",
    "arm",
    "roller_radius",
    "min_curvature_radius",
    "base_radius",
    "centre_distance",
)
_CLEAR_OF_LIMIT, _CLEAR_OF_ZERO = 2, 3


def _random_factor(rng: Random) -> Fraction:
    return Fraction(rng.randrange(70, 141), 100)


def _gentler(file: CamFile, factor: Fraction, rng: Random) -> dict[str, Any]:
    """A smaller lift or swing, so that a class does not share one largest pressure angle."""
    key, size = (
        ("swing", file.number("swing")) if file.swing else ("lift", factor * file.number("lift"))
    )
    least = 0.1 if file.swing else 0.001
    return {key: as_number(Fraction(f"{max(least, size * rng.uniform(0.7, 0.95)):.3g}"))}


def _speed_warnings(design: Design) -> list[Text]:
    if not isinstance(design.cam, DiscCam):
        return []
    acceleration = follower_peaks(design.cam, design.file.number("speed"))[1]
    warning = Text(
        "At this speed the follower's acceleration reaches {acceleration} m/s². Generated cams "
        "keep to {most} m/s².",
        acceleration=acceleration,
        most=MOST_ACCELERATION,
    )
    return [warning] if acceleration > MOST_ACCELERATION else []


class CamFamily(Family):
    exercise: str
    cams: tuple[str, ...]
    answer_kinds = {DESIGN_BAND: DesignAnswer(), "number": PeakAnswer(), IMPACT: PeakAnswer()}
    mistakes = MISTAKES
    mistake_titles = MISTAKE_TITLES

    @abstractmethod
    def steps(self, terms: Terms, level: int) -> Iterable[Step]: ...

    def extras(self, design: Design, rng: Random) -> dict[str, Any]:
        """Givens that a task needs and a mechanism file may leave out."""
        return {"positions": random_positions(design, rng)}

    def task_on(self, mechanism: dict[str, Any], level: int, judges_design: bool = True) -> Task:
        terms = Terms(solved(mechanism), judges_design)
        steps = tuple(self.steps(terms, level))
        used = list(dict.fromkeys(step.section for step in steps))
        return Task(
            self.exercise,
            level,
            mechanism,
            steps,
            tuple(givens(terms)),
            {name: title for name, title in self.sections.items() if name in used},
            tuple(notes(terms)),
            layout=f"{terms.file.cam} {terms.file.follower}, {len(terms.motion.moves)}",
            conventions=conventions(terms, used),
            formula_box=tuple(formula_box(terms, [step.id for step in steps])),
            grid=grid(terms.construction) if terms.construction else None,
        )

    def is_fair(self, task: Task) -> bool:
        # A pressure angle near zero or near its limit could be guessed.
        angles = [abs(v) for name, v in task.key.items() if name.endswith(".pressure_angle")]
        most = task.key.get("max_pressure_angle", task.key.get("peak_pressure_angle", 0))
        if not all(_CLEAR_OF_ZERO < angle < most - _CLEAR_OF_LIMIT for angle in angles):
            return False
        return super().is_fair(task) and not passing_slips(task)

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        return self.task_on(self._completed(mechanism, rng), level)

    def as_first_edition(self, mechanism: Any, level: int) -> Task:
        return self.task_on(self._completed(mechanism, None), level, judges_design=False)

    def _completed(self, mechanism: Any, rng: Random | None) -> dict[str, Any]:
        """An instructor's file with all that a task needs, and with `rng` varying its givens."""
        require_kind(mechanism, "cam")
        design = solved(mechanism)
        self.check(design)
        mechanism = self.extras(design, Random(0)) | {
            key: value for key, value in mechanism.items() if value not in (None, [])
        }
        if rng:
            # One factor on every length keeps the instructor's angles and proportions.
            file, factor = solved(mechanism).file, _random_factor(rng)
            lengths = {key: getattr(file, key) for key in _LENGTHS}
            mechanism |= {key: as_number(size * factor) for key, size in lengths.items() if size}
            if file.base_radius:
                mechanism |= _gentler(file, factor, rng)
            mechanism["positions"] = random_positions(design, rng)
            if file.speed and isinstance(design.cam, DiscCam):
                # No student's cam runs harder than both the limits and the instructor's own.
                own = float(file.speed)
                fastest = max(own, fastest_speed(design.cam)) / max(float(factor), sqrt(factor))
                mechanism["speed"] = random_speed(min(1.4 * own, fastest), rng)
        return dict(mechanism)

    def check(self, design: Design) -> None:
        """Refuse a cam that can be solved, but makes no task."""
        file, motion = design.file, design.cam.motion
        if file.cam not in self.cams:
            raise InputError(
                Text("cam: this exercise needs one of: {known}.", known=list(self.cams))
            )
        if len(motion.moves) > MOST_MOVES_IN_A_TASK:
            raise InputError(
                Text("motion: a task may have at most {limit} moves.", limit=MOST_MOVES_IN_A_TASK)
            )
        roller = file.number("roller_radius")
        # Textbooks set uniform velocity with a roller, so a corner only gets a warning.
        is_flat = file.follower == "flat"
        if (
            design.cam.min_convex_radius <= 0
            if is_flat
            else 0 < design.cam.undercut_radius <= roller
        ):
            place, cause = "base_radius" if is_flat else "roller_radius", design_warnings(design)[0]
            raise InputError(Text("{place}: {cause}", place=place, cause=cause))
        for index, state in enumerate(design.states):
            number, k = motion.locate(state.travel)
            move = motion.moves[number]
            jump = abs(move.law.at(k - 1e-9)[2] - move.law.at(k + 1e-9)[2])
            if not (move.sense and 1e-6 < k < 1 - 1e-6) or (file.follower == "flat" and jump > 0.1):
                cause = Text(
                    "A task's position must lie inside a rise or a return, and not on a jump "
                    "in the acceleration."
                )
                raise InputError(Text("{place}: {cause}", place=f"positions[{index}]", cause=cause))

    def warnings(self, task: Task) -> list[Text]:
        design = solved(task.mechanism)
        unnoticed = unnoticed_mistakes(task, also=passing_slips(task))
        return design_warnings(design) + _speed_warnings(design) + unnoticed

    def figures(self, task: Task) -> list[Figure]:
        file = solved(task.mechanism).file
        return [sketch(file), *([method_sketch(file)] if task.grid else [])]

    def named_figure(self, task: Task, name: str) -> Figure:
        return construction_figure(solved(task.mechanism), name)

    def lasting_conventions(self, task: Task, section: str) -> tuple[Remark, ...]:
        rules = design_rule(on_disc=True), design_rule(on_disc=False)
        return tuple(one for one in task.conventions.get(section, ()) if one not in rules)

    def key_figures(self, task: Task) -> list[Figure]:
        design = solved(task.mechanism)
        figures = key_figures(design)
        # A task that was issued with no grid has no construction in its steps' working.
        if not task.grid and Terms(design).construction:
            figures.insert(-1, construction_figure(design, CONSTRUCTION))
        return figures

    def bench(self, task: Task) -> Bench:
        return cam_bench(solved(task.mechanism))
