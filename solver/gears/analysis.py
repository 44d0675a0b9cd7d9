"""Everything that the lab's procedure finds for a train."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from solver.gears.buildability import Condition, check_buildable
from solver.gears.kinematics import Counts, Motion, count_pairs, solve_motion
from solver.gears.splitting import find_stages
from solver.gears.stages import Stage
from solver.gears.train import FRAME, GearTrain

MOST_TURNS_TO_COUNT = 60


@dataclass(frozen=True)
class Experiment:
    """The input's turns for a whole, a half or a quarter turn of the output."""

    output_turns: Fraction
    input_turns: Fraction


@dataclass(frozen=True)
class Analysis:
    train: GearTrain
    motion: Motion
    counts: Counts
    stages: tuple[Stage, ...]

    @property
    def redundant_meshes(self) -> int:
        return self.motion.mobility - self.counts.mobility

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        return check_buildable(self.train, self.stages)

    @cached_property
    def experiment(self) -> Experiment | None:
        if not self.motion.ratio:
            return None
        size = abs(self.motion.ratio)
        parts = next((parts for parts in (1, 2) if size <= parts * MOST_TURNS_TO_COUNT), 4)
        return Experiment(Fraction(1, parts), size / parts)

    @cached_property
    def axis_groups(self) -> dict[str, str]:
        """Moving body → a name for all whose axes the file shows to be parallel to its own."""
        train = self.train
        group = {body: body for body in train.moving_bodies}
        for mesh, holder in train.holders.items():
            links = [train.gears[gear].link for gear in mesh.gears]
            if holder != FRAME or not mesh.crosses:
                aligned = [train.body[k] for k in links if k not in train.crossed_planets]
                names = [group[body] for body in (holder, *aligned) if body != FRAME]
                group = {body: names[0] if g in names else g for body, g in group.items()}
        return group

    def are_parallel(self, first: str, second: str) -> bool:
        """Whether the file shows two bodies' axes to be parallel, so that a sign relates them."""
        return self.axis_groups[first] == self.axis_groups[second]


def analyse(train: GearTrain) -> Analysis:
    motion = solve_motion(train)
    return Analysis(train, motion, count_pairs(train), find_stages(train, motion))
