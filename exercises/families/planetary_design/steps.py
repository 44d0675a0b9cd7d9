"""A brief as a task: a field for each tooth count, and then the conditions that judge them."""

from dataclasses import replace
from fractions import Fraction
from math import ceil

from exercises.families.planetary_design.answers import TEETH
from exercises.families.planetary_design.method import SEARCHED, derivation, formula_box, last_count
from exercises.families.planetary_design.rules import rules
from exercises.families.planetary_design.wording import SCHEMES, SECTIONS, link_words
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.marking.conditions import CONDITION
from exercises.mechanisms.gears.notation import primed
from exercises.tasks import EXACT, Given, Step, Task
from exercises.tasks.teaching import Working
from solver.design.brief import Brief, write_brief
from solver.design.proportions import by_proportions, from_known_design
from solver.power.wheels import Wheels

# The work is in finding counts that have the ratio, are coaxial and assemble, all at once.
_WEIGHTS = {"ratio": Fraction(5, 2), "coaxial": Fraction(3, 2), "assembly": Fraction(2)}
USUAL_LARGEST_SIZE = 200
_WANTED = Text("Wanted")
_ANY_DESIGN = Text("Any counts that meet all the conditions earn full marks.")
_RATIO_FIRST = Text(
    "Coaxiality earns marks only with the ratio, the size only with both, and the rest only with "
    "all three."
)
_EACH_ON_ITS_OWN = Text(
    "The ratio carries half of the marks, and the other conditions share the rest."
)
_STANDARD_WHEELS = Text(
    "All wheels have the same module and no profile shift. The $k$ equal planets stand at equal "
    "angles."
)


def with_size_limit(brief: Brief, most_compact: Wheels) -> Brief:
    """A round limit, where the brief has none, a third above what its smallest design needs."""
    roomy = max(USUAL_LARGEST_SIZE, 50 * ceil(Fraction(4 * most_compact.size, 3 * 50)))
    is_open = "size" in brief.conditions and not brief.largest_size
    return replace(brief, largest_size=roomy) if is_open else brief


def build_task(brief: Brief, most_compact: Wheels, level: int, derive: bool = True) -> Task:
    """The key is what the method of proportions finds, or without `derive` the design given."""
    brief = with_size_limit(brief, most_compact)
    key, working = _derived_key(brief, most_compact) if derive else (most_compact, {})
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
            working=working.get(name, ()),
        )
        for name, teeth in zip(brief.wheel_names, key.teeth, strict=True)
    ]
    conditions = [
        Step(
            CONDITION + condition,
            "met",
            rule.title,
            "conditions",
            kind="condition",
            tolerance=EXACT,
            weight=_WEIGHTS.get(condition, Fraction(1)),
            conventions=rule.terms,
        )
        for condition, rule in rules(brief).items()
        if condition in brief.conditions
    ]
    givens = (
        Given("ratio", Symbol("i", brief.input + brief.output), brief.ratio, _WANTED),
        Given("planets", Symbol("k"), Fraction(brief.planets), _WANTED),
    )
    drive = Text(
        "The input is {input}, the output is {output}, and wheel {fixed} is fixed. Choose the "
        "tooth counts by the method of proportions, or in any other way.",
        input=link_words(brief.input),
        output=link_words(brief.output),
        fixed=brief.fixed,
    )
    return Task(
        "planetary-design",
        level,
        write_brief(brief),
        (*counts, *conditions),
        givens,
        SECTIONS,
        (SCHEMES[brief.scheme], drive),
        layout=f"{brief.scheme}:{brief.input}{brief.output}",
        conventions={
            "teeth": (_STANDARD_WHEELS, _ANY_DESIGN),
            "conditions": (_RATIO_FIRST if "size" in brief.conditions else _EACH_ON_ITS_OWN,),
        },
        formula_box=formula_box(brief),
    )


def _derived_key(
    brief: Brief, most_compact: Wheels
) -> tuple[Wheels, dict[str, tuple[Working, ...]]]:
    """The counts, and each wheel's working."""
    usual = by_proportions(brief)
    if not (derived := usual or from_known_design(brief, most_compact)):
        return most_compact, {"1": (SEARCHED,)}
    return derived.wheels, {
        "1": tuple(derivation(brief, derived, is_usual=bool(usual))),
        "3": (last_count(brief, derived.wheels.teeth),),
    }
