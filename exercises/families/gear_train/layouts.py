"""Which stages a random train has, and in what order."""

from random import Random

from exercises.mechanisms.gears.recipes import Recipe


def _recipes(makes: str, roles: str = "") -> list[Recipe]:
    return [Recipe(make, role) for make in makes.split() for role in roles.split() or [""]]


# An entry that stands twice is drawn twice as often.
_CHOICES = {
    "pair": _recipes("external external internal"),
    "row": _recipes("idler idler idler-ring"),
    "long-row": _recipes("two-idlers"),
    "single": _recipes("aj", "aHb aHb bHa Hab Hba"),
    "double": _recipes("aj-double", "aHb aHb bHa Hab") + _recipes("aa jj", "Hab Hab Hab aHb aHb"),
    "closed": _recipes("closed-1 closed-2"),
    "differential": _recipes("aj-differential aj-double-differential", "aHb bHa Hab abH")
    + _recipes("aa-differential", "aHb Hab")
    + _recipes("bevel-differential", "aHb Hab abH"),
    "wolfrom": _recipes("wolfrom"),
    "bevel": _recipes("bevel"),
    "worm": _recipes("worm"),
}

# The mixes of one level ask for about the same number of answers: see docs/exercises/gear-train.md.
_MIXES = {
    1: ["single row", "single long-row", "single pair pair", "single pair pair"],
    2: [
        "double pair pair pair",
        "double pair pair pair",
        "double pair row",
        "double pair long-row",
        "double row row",
        "double single pair",
    ],
    3: [
        "closed bevel pair",
        "closed worm pair",
        "closed bevel worm",
        "wolfrom bevel pair",
        "wolfrom row bevel",
        "double bevel worm pair",
        "single bevel worm pair",
        "differential single bevel pair",
        "differential single worm pair",
        "differential row bevel worm",
    ],
}


def random_layout(level: int, rng: Random) -> list[Recipe]:
    while True:
        groups = rng.choice(_MIXES[level]).split()
        rng.shuffle(groups)
        layout = [rng.choice(_CHOICES[group]) for group in groups]
        if _is_sensible(groups, layout):
            return layout


def _is_sensible(groups: list[str], layout: list[Recipe]) -> bool:
    place = {group: index for index, group in enumerate(groups)}
    last = len(groups) - 1
    # A worm wheel is seen end-on, so nothing can follow it in the same view. A bevel pair at
    # an end leaves the other stages level.
    if place.get("worm", last) != last or place.get("bevel", 0) not in (
        0,
        last,
        place.get("worm", 0) - 1,
    ):
        return False
    # Both inputs of a differential must be parallel to the train's, or their signs mean nothing.
    if place.get("differential", 0) > min(1, place.get("bevel", last)):
        return False
    ends = "".join(recipe.roles[:2] or "--" for recipe in layout)
    return "HH" not in ends
