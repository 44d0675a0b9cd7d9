"""A brief as a task: a field for each tooth count, and then the conditions that judge them."""

from dataclasses import replace
from fractions import Fraction
from math import ceil

from exercises.families.planetary_design.answers import CONDITION, TEETH
from exercises.families.planetary_design.wording import SCHEMES, SECTIONS, link_words, rules
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import primed
from exercises.tasks import EXACT, Given, Step, Task
from solver.design.brief import Brief, write_brief
from solver.power.wheels import Wheels

# The work is in finding counts that have the ratio, are coaxial and assemble, all at once.
_WEIGHTS = {"ratio": Fraction(5, 2), "coaxial": Fraction(3, 2), "assembly": Fraction(2)}
_USUAL_LARGEST_SIZE = 200
_WANTED = Text("Wanted")
_RATIO_FIRST = Text(
    "Choose tooth counts that meet all the conditions. Every such choice earns full marks. Counts "
    "that miss the ratio are no design, so coaxiality earns marks only with the ratio, the size "
    "only with both, and the rest only with all three."
)
_EACH_ON_ITS_OWN = Text(
    "Choose tooth counts that meet all the conditions. Every such choice earns full marks. The "
    "ratio carries half of the marks, and the other conditions share the rest."
)
_ONE_OF_MANY = Text(
    "These counts are the most compact design. Any others that meet the conditions earn the "
    "same marks."
)


def build_task(brief: Brief, key: Wheels, level: int) -> Task:
    limits_size = "size" in brief.conditions
    if limits_size and not brief.largest_size:
        brief = replace(brief, largest_size=_roomy_size(key))
    counts = [
        Step(
            TEETH + name,
            str(teeth),
            Text("Teeth of wheel {name}", name=primed(name)),
            "teeth",
            kind="tooth-count",
            symbol=Symbol("z", name),
            tolerance=EXACT,
            weight=Fraction(0),
            working=(_ONE_OF_MANY,) if name == brief.wheel_names[0] else (),
        )
        for name, teeth in zip(brief.wheel_names, key.teeth, strict=True)
    ]
    conditions = [
        Step(
            CONDITION + condition,
            "met",
            rule,
            "conditions",
            kind="condition",
            tolerance=EXACT,
            weight=_WEIGHTS.get(condition, Fraction(1)),
        )
        for condition, rule in rules(brief).items()
        if condition in brief.conditions
    ]
    givens = (
        Given("ratio", Symbol("i", brief.input + brief.output), brief.ratio, _WANTED),
        Given("planets", Symbol("k"), Fraction(brief.planets), _WANTED),
    )
    notes = (
        SCHEMES[brief.scheme],
        Text(
            "The input is {input}, the output is {output}, and wheel {fixed} is fixed. The ratio "
            "i is the input's speed divided by the output's, and is negative where they turn "
            "opposite ways. The k equal planets stand at equal angles. All wheels have the same "
            "module and no profile shift.",
            input=link_words(brief.input),
            output=link_words(brief.output),
            fixed=brief.fixed,
        ),
        _RATIO_FIRST if limits_size else _EACH_ON_ITS_OWN,
    )
    layout = f"{brief.scheme}:{brief.input}{brief.output}"
    steps = (*counts, *conditions)
    return Task(
        "planetary-design", level, write_brief(brief), steps, givens, SECTIONS, notes, layout=layout
    )


def _roomy_size(key: Wheels) -> int:
    """A round limit that leaves a third more room than the most compact design needs."""
    return max(_USUAL_LARGEST_SIZE, 50 * ceil(Fraction(4 * key.size, 3 * 50)))
