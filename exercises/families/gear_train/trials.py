"""Random tooth counts that keep a train coaxial, at which typed formulas are compared."""

from fractions import Fraction
from random import Random

from exercises.families.gear_train.sizes import slip_values
from exercises.mechanisms.gears.notation import Notation
from solver.gears.analysis import Analysis
from solver.gears.buildability import tooth_relations
from solver.gears.coaxial import unknown_loops
from solver.linear import Echelon

TRIALS = 3
# Two different formulas agree by chance at about one draw in this many, for each degree.
_SPREAD = 100_000


def coaxial_trials(analysis: Analysis, names: Notation) -> tuple[dict[str, Fraction], ...]:
    train = analysis.train
    relations = [r for stage in analysis.stages for r in tooth_relations(train, stage)]
    relations += [loop.terms(train) for loop in unknown_loops(train).values()]
    bound = {gear for relation in relations for gear in relation}
    rng = Random(sum(gear.teeth for gear in train.gears.values()))
    trials = []
    for _ in range(TRIALS):
        system = Echelon()
        for relation in relations:
            system.add(relation)
        trial = {}
        for gear, name in names.tooth_names.items():
            teeth = system.value(gear) if gear in bound else None
            if teeth is None:
                teeth = Fraction(rng.randrange(_SPREAD, 2 * _SPREAD))
                if gear in bound:
                    system.assign(gear, teeth)
            trial[name] = teeth
        trials.append(trial | slip_values(names))
    return tuple(trials)
