"""The design exercise's fixed words: schemes, the rules that it marks by, and faults."""

from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import primed
from solver.design.brief import CARRIER, Brief
from solver.gears.buildability import LARGEST_PAIR_RATIO, RING_MARGIN

SECTIONS = {"teeth": Text("Your tooth counts"), "conditions": Text("Conditions")}

SCHEMES = {
    "AJ": Text("Sun 1, single planets 2 on carrier H, and ring 3."),
    "AJ-double": Text("Sun 1, double planets 2–2′ on carrier H, and ring 3."),
    "AA": Text("Suns 1 and 3, and double planets 2–2′ on carrier H."),
    "JJ": Text("Rings 1 and 3, and double planets 2–2′ on carrier H."),
}

SCHEME_NAMES = {
    "AJ": Text("A sun and a ring, with single planets"),
    "AJ-double": Text("A sun and a ring, with double planets"),
    "AA": Text("Two suns"),
    "JJ": Text("Two rings"),
}

_SIZES = {
    "AJ": "z₁ + 2·z₂",
    "AJ-double": "z₁ + z₂ + max(z₂; z₂′)",
    "AA": "z₁ + z₂ + max(z₂; z₂′)",
    "JJ": "z₁ − z₂ + max(z₂; z₂′)",
}
_RULES = {
    "AJ": ("z₃ = z₁ + 2·z₂", "(z₁ + z₂)·sin(180°/k) > z₂ + 2", "(z₁ + z₃)/k"),
    "AJ-double": (
        "z₁ + z₂ = z₃ − z₂′",
        "(z₁ + z₂)·sin(180°/k) > max(z₂; z₂′) + 2",
        "(z₁·z₂′ + z₂·z₃)/(k·g)",
    ),
    "AA": (
        "z₁ + z₂ = z₃ + z₂′",
        "(z₁ + z₂)·sin(180°/k) > max(z₂; z₂′) + 2",
        "(z₁·z₂′ − z₂·z₃)/(k·g)",
    ),
    "JJ": (
        "z₁ − z₂ = z₃ − z₂′",
        "(z₁ − z₂)·sin(180°/k) > max(z₂; z₂′) + 2",
        "(z₁·z₂′ − z₂·z₃)/(k·g)",
    ),
}

FAULTS = {
    "zero-ratio": Text("A ratio cannot be zero."),
    "bad-drive": Text("One of the input and the output is “H”, and the other is “1” or “3”."),
    "bad-tolerance": Text("The tolerance is a share from 0 to {limit}, such as 0.01."),
}


def link_words(link: str) -> Text:
    if link == CARRIER:
        return Text("carrier {name}", name=link)
    return Text("wheel {name}", name=primed(link))


def rules(brief: Brief) -> dict[str, Text]:
    """Textbooks differ, above all on assembly, so each rule is printed as it is marked."""
    coaxial, neighbours, assembly = _RULES[brief.scheme]
    limits = {"fewest": brief.fewest_teeth, "largest": LARGEST_PAIR_RATIO, "margin": RING_MARGIN}
    printed = {
        "ratio": Text(
            "Ratio: it differs from the wanted one by at most {percent} %",
            percent=brief.tolerance * 100,
        ),
        "coaxial": Text("Coaxial wheels: {rule}", rule=coaxial),
        "size": Text(
            "Size: the diameter in modules, {rule}, is at most {largest}",
            rule=_SIZES[brief.scheme],
            largest=brief.largest_size,
        ),
        "neighbours": Text("Neighbouring planets clear: {rule}", rule=neighbours)
        if brief.planets > 1
        else Text("Neighbouring planets clear: a lone planet always is"),
        "assembly": Text("Assembly: {rule} is whole", rule=assembly)
        if brief.scheme == "AJ"
        else Text(
            "Assembly: {rule} is whole, where g is the greatest common divisor of z₂ and z₂′",
            rule=assembly,
        ),
        "teeth": Text(
            "Teeth: at least {fewest} on each wheel, and in each mesh at most {largest} times as "
            "many on one wheel as on the other",
            **limits,
        )
        if brief.scheme == "AA"
        else Text(
            "Teeth: at least {fewest} on each wheel, at least {margin} more on a ring than on its "
            "planet, and in each mesh at most {largest} times as many on one wheel as on the other",
            **limits,
        ),
    }
    if "J" in brief.make:
        printed["ring_tips"] = Text(
            "A ring's tips clear: {rule}, for each ring of Z teeth and the planet wheel of z teeth "
            "inside it",
            rule="(Z − 2)² ≥ (Z·cos 20°)² + ((Z − z)·sin 20°)²",
        )
    return printed
