"""What the sheet says: the statement, the conventions and the box of formulas."""

from collections.abc import Iterator

from exercises.families.linkage.plan import Glide
from exercises.families.linkage.terms import Terms
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.machines.catalogue import Machine
from exercises.tasks.teaching import BoxedFormula, Remark


def notes(terms: Terms, machine: Machine | None, sections: set[str]) -> Iterator[Text]:
    if machine:
        yield machine.purpose
    crank = terms.linkage.driver
    if terms.linkage.acceleration and "accelerations" in sections:
        yield Text(
            "Crank {link} turns at $n$, the way that the arrow shows, with the angular "
            "acceleration $ε$.",
            link=crank,
        )
    else:
        yield Text("Crank {link} turns evenly at $n$, the way that the arrow shows.", link=crank)
    if "torque" in sections:
        yield Text(
            "For the position shown, draw the velocity diagram, and find the velocities, the "
            "accelerations and the torque that drives the crank against the load."
        )
    elif "accelerations" in sections:
        yield Text(
            "For the position shown, draw the velocity diagram, and find the velocities and "
            "accelerations."
        )
    else:
        yield Text("For the position shown, draw the velocity diagram and find the velocities.")


def conventions(terms: Terms, sections: set[str]) -> dict[str, tuple[Remark, ...]]:
    diagram = [
        Text(
            "Angles run anticlockwise from x. Each $φ$ is the direction from the first point in "
            "its name to the second."
        )
    ]
    if terms.linkage.slides:
        diagram.append(Text("Each $γ$ is the direction of the guide on which that link slides."))
    diagram += [
        Text(
            "{name} is the point of link {link} that is now at {point}.",
            name=str(find.spot),
            link=find.spot.link,
            point=find.spot.point,
        )
        for find in terms.plan.finds
        if find.spot.link
    ]
    found: dict[str, tuple[Remark, ...]] = {
        "diagram": tuple(diagram),
        "velocities": (
            Text(
                "Angular velocities are positive anticlockwise. You may calculate each value, or "
                "measure it on a careful drawing."
            ),
        ),
        "accelerations": (
            Text(
                "Angular accelerations are positive anticlockwise. If you draw the acceleration "
                "diagram, make its longest line 100 mm or more."
            ),
        ),
        "torque": (
            Text(
                "A force acts in the direction $β$. Leave out weight, inertia and friction. The "
                "torque is positive anticlockwise."
            ),
        ),
    }
    return {section: remarks for section, remarks in found.items() if section in sections}


def formula_box(terms: Terms, sections: set[str]) -> Iterator[BoxedFormula]:
    ways = [way for find in terms.plan.finds for way in find.ways]
    has_slot = any(isinstance(way, Glide) and terms.plan.is_turning(way.slide) for way in ways)
    accelerates = "accelerations" in sections
    yield BoxedFormula(Text("The crank's angular velocity"), "|ω| = (π n)/30")
    yield BoxedFormula(
        Text("Points $M$ and $N$ of one link, $l$ apart. The relative velocity is square to it."),
        "bar(v)_N = bar(v)_M + bar(v)_NM",
        "v_NM = |ω| l",
    )
    if accelerates:
        yield BoxedFormula(
            Text("The normal part $a^n$ points from $N$ to $M$, and $a^t$ is square to it."),
            "bar(a)_N = bar(a)_M + bar(a)_NM^n + bar(a)_NM^t",
            "a_NM^n = ω^2 l",
            "a_NM^t = |ε| l",
        )
    if accelerates and has_slot:
        yield BoxedFormula(
            Text(
                "$N$ slides past $M$ along a guide that turns at $ω$. Coriolis's part $a^k$ "
                "points like $v_NM$ turned through 90° as the guide turns; $a^r$ is along it."
            ),
            "bar(a)_N = bar(a)_M + bar(a)_NM^k + bar(a)_NM^r",
            "a_NM^k = 2 |ω| v_NM",
        )
    if "torque" in sections:
        yield BoxedFormula(
            Text("Virtual power, where $θ$ is the angle between a force and its point's velocity."),
            "T ω + Σ F v cos θ = 0",
        )
