"""A solved train → its task, in the order of the lab's procedure.

Answers come from the solver. Formulas are written apart from it, and tests hold the two together.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from exercises.families.gear_train import weights
from exercises.families.gear_train.chains import basic_symbol
from exercises.families.gear_train.counts import count_steps
from exercises.families.gear_train.diagrams import velocity_working
from exercises.families.gear_train.experiment import turns_step
from exercises.families.gear_train.kinds import kind_step
from exercises.families.gear_train.loading import load_part
from exercises.families.gear_train.one_fraction import one_fraction
from exercises.families.gear_train.rack import rack_speed_step
from exercises.families.gear_train.ratios import bevel_planet_working, stage_ratio
from exercises.families.gear_train.signs import Signs
from exercises.families.gear_train.speeds import speed_steps
from exercises.families.gear_train.statement import conventions, formula_box, givens, statement
from exercises.families.gear_train.trials import coaxial_trials
from exercises.families.gear_train.unknown_teeth import teeth_steps
from exercises.families.gear_train.wording import SECTIONS
from exercises.formula.equations import Equation
from exercises.formula.tree import Ref, Slip, product
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, ratio_symbol
from exercises.reading.causes import MAX_LENGTH
from exercises.tasks import STANDARD, TIGHT, Step, Task, Tolerance
from exercises.tasks.teaching import RESULT
from solver.gears.analysis import Analysis
from solver.gears.file import write_train
from solver.gears.formulas import ToothRatio, ratio_formula
from solver.gears.loaded import rack_speed
from solver.gears.stages import Kind, Stage, chain_ratio
from solver.gears.train import Mesh


def build_task(
    analysis: Analysis, level: int, layout: str = "", signs: Signs = Signs.DRAWN
) -> Task:
    names = Notation(analysis.train)
    overall = list(_overall_steps(analysis, names, signs))
    speeds = list(speed_steps(analysis, names, signs))
    if (rack := analysis.train.rack) and (sliding := rack_speed(analysis)) is not None:
        speeds.append(rack_speed_step(names, rack, sliding))
    experiment = [turns_step(analysis.experiment)] if overall and analysis.experiment else []
    steps = (
        *count_steps(analysis, names),
        *teeth_steps(names),
        *_stage_steps(analysis, names, signs, is_generated=bool(layout)),
        *overall,
        *speeds,
        *experiment,
    )
    task = Task(
        "gear-train",
        level,
        write_train(analysis.train),
        steps,
        givens(names),
        {s: title for s, title in SECTIONS.items() if s != "teeth" or analysis.train.unknown},
        tuple(statement(analysis, names)),
        coaxial_trials(analysis, names) if len(overall) > 1 else (),
        tuple(tuple(names.tooth_names[gear] for gear in stage.gears) for stage in analysis.stages),
        layout or " + ".join(stage.kind for stage in analysis.stages),
        conventions=conventions(analysis, names, signs),
        formula_box=tuple(formula_box(names)),
    )
    load = analysis.train.load
    return load_part(analysis, load, analysis.stages).added_to(task) if load else task


def _overall_formula_text(names: Notation, ratios: Sequence[ToothRatio]) -> str:
    texts = [ratio.text(names.tooth_names.__getitem__) for ratio in ratios]
    return "*".join(f"({text})" for text in texts) if len(texts) > 1 else "".join(texts) or "1"


def _ratio_tolerance(ratio: Fraction) -> Tolerance:
    """Near 1, a tolerance of a hundredth would let a guess pass."""
    return TIGHT if 0.9 < abs(float(ratio)) < 1.1 and abs(ratio) != 1 else STANDARD


def _slips_little(stage: Stage) -> bool:
    """The usual tolerance would let pass a ratio that leaves such a slip out."""
    return any(0 < mesh.slip < 2 * STANDARD.relative for mesh in stage.meshes)


def _ratio_weight(stage: Stage) -> Fraction:
    if stage.row:
        return weights.IDLER_ROW_RATIO if stage.kind == Kind.IDLER_ROW else weights.PAIR_RATIO
    if stage.kind == Kind.DIFFERENTIAL:
        # A bevel differential's is always −1.
        is_bevel = stage.meshes[0].type == "bevel"
        return Fraction(1) if is_bevel else weights.HELD_CARRIER_RATIO
    if stage.kind == Kind.CLOSED_DIFFERENTIAL or not stage.basic:
        return weights.CLOSED_RATIO
    return weights.PLANETARY_RATIO


def _stage_steps(
    analysis: Analysis, names: Notation, signs: Signs, is_generated: bool
) -> Iterator[Step]:
    for number, stage in enumerate(analysis.stages, 1):
        yield kind_step(analysis, names, number, is_generated, signs is Signs.PARALLEL_ONLY)
        if stage.kind == Kind.DIFFERENTIAL and stage.basic:
            ratio, symbol = (
                chain_ratio(names.train, stage.basic.chain),
                basic_symbol(names, stage.basic),
            )
            prompt = Text(
                "Ratio of stage {number} from wheel {first} to wheel {last}, with its carrier held",
                number=number,
                first=primed(stage.basic.chain[0].driver),
                last=primed(stage.basic.chain[-1].driven),
            )
            ends = stage.basic.a, stage.basic.b
        elif stage.ratio:
            ratio, symbol = stage.ratio, names.stage_symbol(stage)
            prompt = Text("Ratio of stage {number}", number=number)
            ends = stage.inputs[0], stage.output
        else:
            continue
        formula, working = stage_ratio(names, stage, signs)
        working = (*bevel_planet_working(names, stage, signs), *working)
        if stage.ratio:
            working += velocity_working(analysis, number)
        yield Step(
            f"stage.{number}.ratio",
            str(ratio),
            prompt,
            "stages",
            symbol=symbol,
            formula=formula,
            tolerance=TIGHT if _slips_little(stage) else _ratio_tolerance(ratio),
            signed=signs.relate(analysis, *ends),
            weight=_ratio_weight(stage),
            working=working,
        )


def _overall_steps(analysis: Analysis, names: Notation, signs: Signs) -> Iterator[Step]:
    main = {number: stage for number, stage in enumerate(analysis.stages, 1) if stage.main}
    ratio = analysis.motion.ratio
    if not ratio or not main:
        return
    stages = list(main.values())
    driver, driven = stages[0].inputs[0], stages[-1].output
    multiplied = product([Ref(f"stage.{number}.ratio") for number in main])
    everything = tuple(gear for stage in stages for gear in stage.gears)
    symbol = ratio_symbol(names.member(stages[0], driver), names.member(stages[-1], driven))
    step = Step(
        "ratio",
        str(ratio),
        Text("Overall ratio"),
        "ratio",
        symbol=symbol,
        formula=multiplied.slipping(Slip("inverted-ratio", everything, 3), 1 / multiplied),
        tolerance=_ratio_tolerance(ratio),
        signed=signs.relate(analysis, driver, driven),
        weight=weights.OVERALL_RATIO,
    )
    belts = [mesh for stage in stages for mesh in stage.meshes if mesh.slip]
    gripping = (
        replace(names.train, meshes=_without_slip(names.train.meshes)) if belts else names.train
    )
    in_teeth = [ratio_formula(gripping, replace(s, meshes=_without_slip(s.meshes))) for s in stages]
    text = _overall_formula_text(names, in_teeth)
    text += "".join(f"/(1 - {names.slip_names[belt]})" for belt in belts)
    # With redundant meshes, each way through the train has a formula of its own.
    if {*"zd"} & {*text} and len(text) <= MAX_LENGTH and not analysis.redundant_meshes:
        yield replace(
            step,
            id="ratio.formula",
            answer=text,
            kind="formula",
            weight=weights.FORMULA,
            prompt=Text("Overall ratio as a formula in the givens' symbols")
            if any(names.train.gears[gear].diameter for gear in everything)
            else Text("Overall ratio as a formula in tooth counts"),
            working=(
                *([Text("The ratios of stages in series multiply.")] if len(stages) > 1 else []),
                RESULT,
                Text("As one fraction:"),
                Equation(
                    "{i} = {whole}",
                    i=symbol,
                    whole=one_fraction(names, in_teeth, [*map(names.grip, belts)]),
                ),
            ),
        )
        step = replace(step, routes=(Ref("ratio.formula"),))
    yield step


def _without_slip(meshes: Sequence[Mesh]) -> tuple[Mesh, ...]:
    return tuple(replace(mesh, slip=0, driver="") if mesh.slip else mesh for mesh in meshes)
