"""Designs made by a misstated rule. Each line shows the student's arithmetic."""

SIMPLE = {"kind": "planetary-design", "scheme": "AJ", "ratio": 5, "planets": 3}
DOUBLE = SIMPLE | {"scheme": "AJ-double", "ratio": 10}
SUNS = SIMPLE | {"scheme": "AA", "ratio": -4, "input": "H", "output": "1"}
RINGS = SUNS | {"scheme": "JJ", "ratio": 10}


def counts(*teeth):
    names = ("1", "2", "3") if len(teeth) == 3 else ("1", "2", "2'", "3")
    return {f"teeth.{name}": str(count) for name, count in zip(names, teeth, strict=True)}


_SLIPS = [
    # 100/20 = 5
    (SIMPLE, "ratio-with-carrier-held", "ratio", (20, 40, 100)),
    # 1 − 120/20 = −5
    (SIMPLE, "basic-ratio-sign", "ratio", (20, 50, 120)),
    # 1/(1 − 40·30/(50·30)) = 5, with the driving wheels on top
    (SUNS | {"ratio": 5}, "inverted-basic-ratio", "ratio", (40, 30, 30, 50)),
    # 1 − 50·40/(20·20) = −4, which is the ratio from wheel 1 to the carrier
    (SUNS, "inverted-ratio", "ratio", (20, 40, 20, 50)),
    # 1/(30·30/(40·30) − 1) = −4
    (SUNS, "ratio-sign", "ratio", (40, 30, 30, 30)),
    # 18 + 54 = 72
    (SIMPLE, "planet-counted-once", "coaxial", (18, 54, 72)),
    # 20 + 60 = 60 + 20
    (DOUBLE, "centre-distance-sign", "coaxial", (20, 60, 20, 60)),
    # 100 + 27 = 97 + 30
    (RINGS, "centre-distance-sign", "coaxial", (100, 27, 30, 97)),
    # 100 − 30 = 97 − 27
    (RINGS, "planet-wheels-swapped", "coaxial", (100, 27, 30, 97)),
    # 45·sin 45° = 31.8, which is over 30
    (SIMPLE | {"planets": 4}, "tips-left-out", "neighbours", (15, 30, 75)),
    # 80·sin 45° = 56.6, which is over 22 + 2
    (DOUBLE | {"planets": 4}, "smaller-planet-checked", "neighbours", (20, 60, 22, 102)),
    # (20·23 − 41·83)/3 = −981
    (DOUBLE, "assembly-sign", "assembly", (20, 41, 23, 83)),
    # (20·21 + 42·82)/3 = 1288
    (DOUBLE, "assembly-without-divisor", "assembly", (20, 42, 21, 82)),
]
BY_HAND = [
    (mechanism, code, f"condition.{condition}", counts(*teeth))
    for mechanism, code, condition, teeth in _SLIPS
]
