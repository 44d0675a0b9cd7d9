"""The words that units are built from, with their prefixes, endings and look-alike letters."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import pi


@dataclass(frozen=True)
class Measure:
    """A unit's size in metres, kilograms, seconds and radians, and its power of each."""

    size: Fraction = Fraction(1)
    powers: frozenset[tuple[str, int]] = frozenset()

    def times(self, other: "Measure", power: int = 1) -> "Measure":
        powers = Counter(dict(self.powers))
        powers.update({base: own * power for base, own in other.powers})
        return Measure(self.size * other.size**power, frozenset(p for p in powers.items() if p[1]))

    def scaled(self, factor: Fraction | int) -> "Measure":
        return Measure(self.size * factor, self.powers)


def _measure(size: str | Fraction = "1", **powers: int) -> Measure:
    return Measure(Fraction(size), frozenset(powers.items()))


RADIAN, PER_MINUTE, PER_SECOND = _measure(rad=1), _measure("1/60", s=-1), _measure(s=-1)
_TURN = 2 * Fraction(pi)
_NEWTON, _WATT = _measure(kg=1, m=1, s=-2), _measure(kg=1, m=2, s=-3)

# Each unit has its symbols, and the stems of its full names.
_WITH_PREFIXES = {
    _measure(m=1): ("m м", "meter metre метр"),
    _measure("1/1000", kg=1): ("g г", "gram gramme грамм грам"),
    _NEWTON: ("n н", "newton ньютон"),
    _WATT: ("w вт", "watt ватт ват"),
    _measure(kg=1, m=2, s=-2): ("j дж", "joule джоул"),
    _measure(kg=1, m=-1, s=-2): ("pa па", "pascal паскал"),
}
_OTHERS = {
    _measure(s=1): ("s с sec secs сек", "second секунд"),
    _measure("60", s=1): ("min mins мин хв", "minute минут хвилин"),
    _measure("3600", s=1): ("h hr ч год", "hour час годин"),
    RADIAN: ("rad rads рад", "radian радиан радіан"),
    _measure("1/1000", rad=1): ("mrad мрад", ""),
    _measure(_TURN / 360, rad=1): ("° deg degs град гр", "degree градус"),
    _measure(_TURN, rad=1): (
        "r rev revs rot об обор",
        "revolution rotation turn cycle оборот оберт",
    ),
    _measure(_TURN / 60, rad=1, s=-1): ("rpm rpms", ""),
    _measure(_TURN, rad=1, s=-1): ("rps hz гц hertz", "герц"),
    _measure("1/100"): ("% pct відсоток проц", "percent процент відсотк"),
    _measure("0.0254", m=1): ("in inch inches", "дюйм"),
    _measure("0.3048", m=1): ("ft foot feet", ""),
    _NEWTON.scaled(Fraction("9.80665")): ("kgf кгс", ""),
    _NEWTON.scaled(Fraction("4.4482216152605")): ("lbf", ""),
}
_PREFIXES = {
    Fraction(1, 10**6): ("μ мк", "micro микро мікро"),
    Fraction(1, 1000): ("m м", "milli милли мілі"),
    Fraction(1, 100): ("c с", "centi санти"),
    Fraction(1, 10): ("d д", "deci деци"),
    Fraction(1000): ("k к", "kilo кило кіло"),
    Fraction(10**6): ("", "mega мега"),
}
_ENDINGS = ("", "s", *"а у е ы и і ь я ю ов ів ей ах ам ами ом ой ою".split())  # noqa: SIM905
_LATIN, _CYRILLIC = "aceiopxykmABCEHIKMOPTX", "асеіорхукмАВСЕНІКМОРТХ"
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_TO_LATIN = str.maketrans(_CYRILLIC, _LATIN)
_LONGEST_SYMBOL = 3


@cache
def _words() -> dict[str, Measure]:
    words: dict[str, Measure] = {}
    for measure, (symbols, stems) in _WITH_PREFIXES.items():
        for factor, (short, long) in _PREFIXES.items():
            names = [p + name for p in long.split() for name in _inflected(stems)]
            names += [p + symbol for p in short.split() for symbol in symbols.split()]
            words |= dict.fromkeys(names, measure.scaled(factor))
    for measure, (symbols, stems) in (_WITH_PREFIXES | _OTHERS).items():
        words |= dict.fromkeys([*symbols.split(), *_inflected(stems)], measure)
    return words


def _inflected(stems: str) -> list[str]:
    return [s + e for s in stems.split() for e in _ENDINGS if not e or s.isascii() == e.isascii()]


def _one_unit(word: str) -> Measure | None:
    # A capital H is the Cyrillic sign of the newton far more often than it is an hour.
    spellings = (
        word.replace("H", "Н"),
        word,
        word.translate(_TO_CYRILLIC),
        word.translate(_TO_LATIN),
    )
    for spelling in spellings:
        if measure := _words().get(spelling.lower()):
            unprefixed = _words().get(spelling[1:].lower())
            is_mega = word[0] in "MМ" and unprefixed and "kg" in dict(unprefixed.powers)
            return measure.scaled(10**9) if is_mega else measure
    return None


def factors_of(word: str) -> list[Measure]:
    """The unit that a word names, or the two that are run together in it, as in Nm. Or none."""
    if whole := _one_unit(word):
        return [whole]
    for cut in range(1, min(len(word), _LONGEST_SYMBOL + 1)):
        first, second = _one_unit(word[:cut]), _one_unit(word[cut:])
        # Only a length or a time is run on to another symbol, so that few words pass for units.
        if first and second and len(word) - cut <= _LONGEST_SYMBOL:
            bases = dict(second.powers).keys()
            if (bases == {"m"} and "kg" in dict(first.powers)) or (
                bases == {"s"} and word[cut:] in ("s", "с", "min")
            ):
                return [first, second]
    return []
