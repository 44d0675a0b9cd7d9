"""The motion laws' names, mistakes and faults."""

from exercises.language.i18n import Text
from solver.cams.own_law import OWN

_LAWS = {
    "uniform": Text("uniform velocity"),
    "parabolic": Text("parabolic"),
    "cubic": Text("cubic"),
    "harmonic": Text("harmonic"),
    "cycloidal": Text("cycloidal"),
    "polynomial-345": Text("3-4-5 polynomial"),
    "polynomial-4567": Text("4-5-6-7 polynomial"),
    "modified-sine": Text("modified sine"),
    "modified-trapezoid": Text("modified trapezoid"),
}


def law_title(name: str) -> Text:
    if name.startswith(OWN):
        return Text("special {number}", number=name.removeprefix(OWN))
    return _LAWS.get(name) or Text("trapezoid {code}", code=name[-4:])


LAW_MISTAKES = {
    "other-law-peak": Text(
        "This is the peak of another motion law. Differentiate the a(k) of your own law, and "
        "find where the result is greatest."
    ),
    "degrees-for-radians": Text(
        "An angle seems to have gone in as degrees where radians are needed. Outside a sine, "
        "cosine or tangent, multiply it by π/180°."
    ),
    "rpm-for-rad-per-s": Text(
        "The speed seems to have gone in as rpm. An angular velocity is in rad/s: ω = π·n/30."
    ),
}


LAW_FAULTS = {
    "unknown-law": Text("There is no law “{law}”. There are: {known}."),
    "trapezoid-too-long": Text(
        "In trapezoid-MMNN the acceleration climbs for MM % and holds for NN % of the move, so "
        "MM + NN may be at most 50."
    ),
}
