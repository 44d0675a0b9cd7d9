"""The drive's conventions, which marking depends on, and the formulas that its sheet offers."""

from collections.abc import Collection, Iterator

from exercises.families.intermittent.statement import derives_peaks
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import law_equations
from exercises.mechanisms.cams.wording import law_title
from exercises.tasks.teaching import BoxedFormula, Remark
from solver.intermittent.file import Drive


def conventions(drive: Drive, sections: Collection[str]) -> dict[str, tuple[Remark, ...]]:
    law = tuple(_law(drive))
    run_up = Text(
        "In the run-up, shaft 2 turns through $ψ = 180° ξ$. In even motion, $i = ω_2/ω_1 = g/t$."
    )
    found: dict[str, tuple[Remark, ...]] = {
        "laws": law,
        "cycle": (run_up,) if "laws" in sections else (*law, run_up),
        "loads": tuple(_loads(drive)),
        "sectors": (
            Text(
                "The whole wheels would have $z_1$ and $z_2$ standard 20° teeth, with an addendum "
                "of $m$. The driven sector's count is rounded down, and the driving teeth fill its "
                "gaps. The cams make up for the rounding, each by $Δψ$."
            ),
        ),
        "rocker": tuple(_rocker(drive)),
        "comparison": (
            Text(
                "Compare a half-turn drive with a full-turn drive that has a quarter of its "
                "inertia. Both have this law, $ξ$, $t$ and $n_1$."
            ),
        ),
    }
    return {name: remarks for name, remarks in found.items() if name in sections}


def _law(drive: Drive) -> Iterator[Remark]:
    law = drive.cycle.law
    yield Text(
        "The run-up is the first half of a symmetric law $a(k)$, $0 <= k <= 1$. $B$, $C$ and $D$ "
        "are the peaks of $b = d a/d k$, $c = d b/d k$ and $b c$."
    )
    if law and derives_peaks(drive):
        yield from law_equations(law)
    elif law:
        yield Text("The peaks of the law “{law}” are given.", law=law_title(law.name))


def _loads(drive: Drive) -> Iterator[Text]:
    file = drive.file
    yield Text(
        "The inertia $I$ on shaft 2 gives peak torques of $C^* I ω_1^2/t^2$ there and "
        "$D^* I ω_1^2/t^3$ on the driver. Give torques and power as sizes, with no sign."
    )
    if file.static_torque:
        yield Text(
            "A static torque $M$ resists shaft 2, and the driver feels it as $M ω_2/ω_1$. To be "
            "safe, add a shaft's peak inertia torque and its peak static torque."
        )
    if file.efficiency:
        yield Text(
            "The cams have the efficiency $η$. The driver's peak torque and power are for the "
            "run-up, with the losses. In the stop, count the losses and the inertia alone."
        )
    if file.efficiency and file.static_torque:
        yield Text("In the run-up, the losses apply to the static torque as well as to inertia.")


def _rocker(drive: Drive) -> Iterator[Text]:
    file = drive.file
    yield Text(
        "The rocker has the length $l = β A$. The run-up starts at $θ = ψ_0$ with $α = α_0$, and "
        "ends with $α = α_k$."
    )
    if file.cams == "between":
        yield Text(
            "The cams lie between the bearings, and clear shaft 2 up to the radius $R$. So at "
            "$θ = [θ]$ the roller's centre is $R + r_r$ from the driver's axis."
        )
    elif file.cams == "outside":
        yield Text(
            "The cams lie outside the bearings, where jamming sets the limit: at $θ = [θ]$ and "
            "full speed, $α$ grows to $[α]$."
        )
    if file.cams:
        yield Text(
            "The margin is $[θ]$ less $θ$ at the end of the run-up. The drive may or may not pass "
            "the check: it does if the margin is not negative."
        )
    if file.cams and drive.sectors:
        yield Text("The extra angle $Δψ$ is no part of the run-up, and stays out of the margin.")


def formula_box(drive: Drive) -> Iterator[BoxedFormula]:
    yield BoxedFormula(Text("Cycle"), "g = ξ (B - 1) + τ", "φ = B ψ/i", "P = T_1 ω_1")
    yield BoxedFormula(Text("Peak factors"), "C^* = C g^2/(2 π ξ B^2)", "D^* = D g^3/(2 π ξ B^3)")
    if drive.sectors:
        yield BoxedFormula(
            Text("Entry angle, in radians"),
            "γ = arcsin(((sqrt(r_a^2 - r_b^2) - r sin 20°) cos 20°)/r_a) + inv α_a - inv 20°"
            " - π/(2 z_2)",
            "r = m z_2/2",
            "cos α_a = r_b/r_a",
            "inv x = tan x - x",
        )
        yield BoxedFormula(
            Text("Toothed sectors"),
            "z_2s = floor(z_2 (τ - (ψ + γ)/180°) + 1)",
            "Δψ = 180° (z_2 τ - z_2s + 1)/z_2 - ψ - γ",
        )
    if drive.rocker:
        yield BoxedFormula(
            Text("Rocker"),
            "tan α = (β (1 + ω_2//ω_1) - cos θ)/sin θ",
            "tan ψ_0 = ((1 + i) cos α_k - cos(α_k - ψ))/(sin(α_k - ψ) - (1 + i) tan α_0 cos α_k)",
            *["[θ] = 90° + [α] - arcsin(β (1 + i) cos [α])"] * (drive.file.cams == "outside"),
        )
