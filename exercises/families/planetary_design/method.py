"""The method of proportions: as the formula box names it, and as the key works it."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.formula.equations import Equation
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.tasks.teaching import BoxedFormula, Cell, WorkedTable, Working
from solver.design.brief import CARRIER, Brief
from solver.design.proportions import (
    PLANET_FACTORS,
    Derivation,
    Trial,
    fewest_on_planet,
    ratio_limits,
    sought_wheel,
    tooth_ratio,
)

_DIFFERENCES = {
    "AJ": "2 z_2",
    "AJ-double": "z_2 + z_2'",
    "AA": "z_2 - z_2'",
    "JJ": "z_2' - z_2",
}
_OUTCOMES = {
    None: Text("meets every condition"),
    "ratio": Text("no whole number"),
    "assembly": Text("does not assemble"),
    "size": Text("too large"),
    "neighbours": Text("the planets touch"),
    "teeth": Text("outside the limits on teeth"),
    "ring_tips": Text("the ring's tips cut"),
}
_TRIALS = Text(
    "In each trial, take a whole number from the range that meets the assembly rule, find $z_3$, "
    "and check the other conditions."
)
SEARCHED = Text(
    "For this ratio the usual first guess gives no design in a few trials, so the key relies on a "
    "computer search."
)


def formula_box(brief: Brief) -> tuple[BoxedFormula, ...]:
    ratio = Text("Willis's equation ties the ratio to the tooth ratio $u$")
    proportion = Text(
        "The two limits of $u$ give a range for one count. Take a whole number from it that meets "
        "the other conditions"
    )
    return (
        BoxedFormula(ratio, _tooth_ratio(brief), _ratio(brief)),
        BoxedFormula(proportion, _proportion(brief), _sought(brief)),
        BoxedFormula(_how_to_start(brief), *_first_guess(brief)),
    )


def derivation(brief: Brief, derived: Derivation, is_usual: bool) -> Iterator[Working]:
    """All that leads to the first count."""
    yield Text(
        "With the carrier held, the ratio from wheel 1 to wheel 3 has the size $u$. Wheel {fixed} "
        "is fixed, so Willis's equation gives:",
        fixed=brief.fixed,
    )
    sign = "-" if brief.make == "AJ" else ""
    yield Equation(f"i_13^H = (n_1 - n_H)/(n_3 - n_H) = {sign}u, {_tooth_ratio(brief)}")
    yield Equation(f"n_{brief.fixed} = 0 => {_ratio(brief)}")
    yield from _limits(brief)
    yield Text("So the counts are in proportion, and coaxiality fixes their difference:")
    yield Equation(f"{_proportion(brief)}, z_3 - z_1 = {_DIFFERENCES[brief.scheme]}")
    yield Equation(_sought(brief))
    if is_usual:
        yield _how_to_start(brief)
        yield from _worked_guess(brief, derived.trials[0])
    else:
        yield SEARCHED
    yield _TRIALS
    yield _trial_table(brief, derived.trials)
    yield Text("The last trial's range comes from the two limits of $u$:")
    yield from _worked_window(brief, derived.trials[-1])


def last_count(brief: Brief, teeth: tuple[int, ...]) -> Equation:
    named = dict(zip(brief.wheel_names, teeth, strict=True))
    coaxial = f"z_1 + {_DIFFERENCES[brief.scheme]}"
    return Equation(f"z_3 = {coaxial} = {_with_counts(coaxial, named)}")


def _tooth_ratio(brief: Brief) -> str:
    return "u = z_3/z_1" if brief.scheme == "AJ" else "u = z_2 z_3/z_1 z_2'"


def _ratio(brief: Brief) -> str:
    held = "u" if brief.fixed == "3" else "1/u"
    to_carrier = f"1 {'+' if brief.make == 'AJ' else '-'} {held}"
    ratio = to_carrier if brief.output == CARRIER else f"1/({to_carrier})"
    return f"i_{brief.input}{brief.output} = {ratio}"


def _proportion(brief: Brief) -> str:
    if brief.scheme == "AJ":
        return "z_1 : z_2 : z_3 = 1 : (u - 1)/2 : u"
    return "z_1 : z_3 = z_2 : u z_2'"


def _sought(brief: Brief) -> str:
    if brief.scheme != "AJ":
        return f"z_1 = (z_2 ({_DIFFERENCES[brief.scheme]}))/(u z_2' - z_2)"
    return "z_2 = (z_1 (u - 1))/2" if sought_wheel(brief) == "2" else "z_1 = (2 z_2)/(u - 1)"


def _how_to_start(brief: Brief) -> Text:
    fewest = fewest_on_planet(brief)
    if sought_wheel(brief) == "2":
        return Text(
            "Start with the least $z_1$ allowed that gives the planet at least {fewest} teeth. Add "
            "a tooth for each new trial.",
            fewest=fewest,
        )
    if brief.scheme == "AJ":
        return Text(
            "Start with a small planet that the ring's tips will clear. Add a tooth for each new "
            "trial."
        )
    if brief.scheme == "AJ-double":
        return Text(
            "Start with a small $z_2'$ that the ring's tips will clear, and a sun of about that "
            "size. Add a tooth to $z_2$ for each new trial."
        )
    return Text(
        "Start with the whole difference $δ$, nearest to zero, that gives both planet wheels at "
        "least {fewest} teeth. Add a tooth to both for each new trial.",
        fewest=fewest,
    )


def _first_guess(brief: Brief) -> list[Equation]:
    fewest = fewest_on_planet(brief)
    if sought_wheel(brief) == "2":
        return [Equation(f"z_1 >= {brief.fewest_teeth}, z_1 >= (2 * {fewest})/(u - 1)")]
    if brief.scheme == "AJ":
        return [Equation(f"z_2 = {fewest}")]
    if brief.scheme == "AJ-double":
        return [Equation(f"z_2' = {fewest}"), Equation("z_2 ≈ z_2' (sqrt(1 + u) - 1)")]
    factor = PLANET_FACTORS[brief.scheme]
    return [Equation("δ = z_2' - z_2"), Equation("z_2' ≈ {factor} δ/(1 - u)", factor=factor)]


def _limits(brief: Brief) -> Iterator[Working]:
    to_carrier = "{i:6}" if brief.output == CARRIER else "1/{i:6}"
    held = f"{to_carrier} - 1" if brief.make == "AJ" else f"1 - {to_carrier}"
    u = held if brief.fixed == "3" else f"1/({held})"
    name = f"i_{brief.input}{brief.output}"
    yield Text("Find $u$ for the wanted ratio, and for the two ends of its tolerance:")
    for sub, ratio in zip(("", "_a", "_b"), (brief.ratio, *ratio_limits(brief)), strict=True):
        line = f"{name} = {{i:6}} => u{sub} = {u} = {{u:6}}"
        yield Equation(line, i=ratio, u=tooth_ratio(brief, ratio))


def _worked_guess(brief: Brief, first: Trial) -> Iterator[Equation]:
    u, fewest, z = tooth_ratio(brief, brief.ratio), fewest_on_planet(brief), first.chosen
    if sought_wheel(brief) == "2":
        line = f"z_1 >= {brief.fewest_teeth}, z_1 >= (2 * {fewest})/({{u:6}} - 1) = {{z:value}}"
        yield Equation(line, u=u, z=2 * fewest / (u - 1))
    elif brief.scheme == "AJ":
        yield from _first_guess(brief)
    elif brief.scheme == "AJ-double":
        guess = f"z_2' (sqrt(1 + u) - 1) ≈ {fewest} * (sqrt(1 + {{u:6}}) - 1)"
        yield Equation(f"z_2' = {fewest}, z_2 ≈ {guess} ≈ {z['2']}", u=u)
    else:
        yield Equation(
            "δ = z_2' - z_2 = {d}, z_2' ≈ {f} δ/(1 - u) ≈ ({f} * {d})/(1 - {u:6}) ≈ {z}",
            d=z["2'"] - z["2"],
            f=PLANET_FACTORS[brief.scheme],
            u=u,
            z=z["2'"],
        )


def _trial_table(brief: Brief, trials: list[Trial]) -> WorkedTable:
    chosen, sought = list(trials[0].chosen), sought_wheel(brief)

    def cells(trial: Trial) -> list[Cell | Fraction]:
        taken: list[Cell | Fraction] = ["", ""]
        if wheels := trial.wheels:
            taken = [str(wheels.teeth[brief.wheel_names.index(name)]) for name in (sought, "3")]
        window = Equation('{low:5} " … " {high:5}', low=trial.window[0], high=trial.window[1])
        return [*map(str, trial.chosen.values()), window, *taken, _OUTCOMES[trial.broken]]

    span = Text("Range of $z_1$") if sought == "1" else Text("Range of $z_2$")
    header: list[Cell] = [f"z_{name}" for name in chosen]
    header.extend((span, f"z_{sought}", "z_3", Text("Outcome")))
    return WorkedTable(header, map(cells, trials), marked=len(trials) - 1)


def _worked_window(brief: Brief, trial: Trial) -> Iterator[Equation]:
    limits = [tooth_ratio(brief, ratio) for ratio in ratio_limits(brief)]
    z2 = trial.chosen.get("2", 0)
    # z1 falls as u grows, unless it is the larger of the two central wheels.
    rises = sought_wheel(brief) == "2" or limits[0] * trial.chosen.get("2'", z2) < z2
    formula = _with_counts(_sought(brief).partition(" = ")[2], dict(trial.chosen))
    for u, end in zip(sorted(limits, reverse=not rises), trial.window, strict=True):
        line = f"{{z}} = {formula.replace('u', '{u:6}')} = {{end:5}}"
        yield Equation(line, z=Symbol("z", sought_wheel(brief)), u=u, end=end)


def _with_counts(notation: str, teeth: dict[str, int]) -> str:
    """The notation with numbers for its counts, and so with a dot in each product."""
    for product in ("u z", "2 z", "z_1 (", "z_2 ("):
        notation = notation.replace(product, product.replace(" ", " * "))
    for name in sorted(teeth, key=len, reverse=True):
        notation = notation.replace(f"z_{name}", str(teeth[name]))
    return notation
