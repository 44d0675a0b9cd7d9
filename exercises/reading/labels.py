"""What may stand before an equals sign without being read: a name, or a formula in letters."""

import re

from exercises.language.i18n import Text
from exercises.reading.causes import Unreadable, several_values, stops_short, two_readings
from exercises.reading.characters import brackets_balance
from exercises.reading.parser import parse
from exercises.reading.unit_words import factors_of
from exercises.reading.words import NUMBER_WORDS, OR, with_equals_signs, without_leading_words

_INDEX = r"[\w,'→-]{1,12}"
_NAME = re.compile(
    # Only a ratio has a range for its index, as in i1-2, or a figure above it.
    rf"(?:[iuU]_?[0-9H]'?(?:-|->|→|,)_?[0-9HН](?![0-9])|[^\W\d_])"
    rf"(?:_\{{{_INDEX}\}}|_\({_INDEX}\)|[\w']|(?<=[0-9]),(?=[0-9IH]\b)"
    r"|\^[({]{0,2}[^\W\d_][0-9]?[)}]{0,2}(?<!\^[({].)|\^[({][^\W\d_][0-9]?[)}])*+"
)
_FIXED_LINK = re.compile(r"(?<=^[iuU])([^ ^]*)\^(?:[({]{1,2}[0-9][)}]{1,2}|[0-9])")
_DECORATION = re.compile(r"(?<=[\w'}]) ?\([\w,.'° ]{1,20}\)|(?:\^[({]?)?\*[)}]?$|[\[\]]|:$")
_NUMBERED = re.compile(
    r"\b(^[^\W\d_](?= [0-9]+$)|stage|gear|wheel|link|shaft|position|point|step|carrier|"
    r"differential|(?:ступен|колес|звен|вал|положен|точк|водил|ланк|шестерн)\w*) [0-9]{1,2}\b",
    re.IGNORECASE,
)
_OPERATION = re.compile(
    r"(?:arc|a)?(?:sin|cos|tan|tg|cot|ctg)(?:[^\W\d_][0-9_]*|\W.*)?|sqrt|log|lg|ln|exp|abs|pi|π|пи|"
    r"not|minus|negative|half|twice|double|inverse|reciprocal|times|over|plus|less|more|than|"
    r"не|минус|мінус|половина|плюс|больше|меньше|більше|менше|(?:ко)?(?:синус|тангенс)|sine|cosine|"
    r"tangent",
    re.IGNORECASE,
)
_CONJUNCTION = re.compile(
    rf"\b(?:and|so|then|where|with|if|when|but|{OR}|и|а|і|та|где|де|при|тогда|тоді|если|якщо)\b",
    re.IGNORECASE,
)
_NOT_A_NAME = re.compile(
    r"π|(?<![^\W\d_])(?:pi|sqrt|(?:arc|a)?(?:sin|cos|tan|tg|cot|ctg))|"
    r"(?<=[0-9)]) ?[xх] ?(?=[-0-9(])|(?<=[0-9])[eе](?=[-+]?[0-9])",
    re.IGNORECASE,
)
_ONLY_ARITHMETIC = re.compile(r"(?:[-+*/^:()\[\]{}|°%√§ 0-9]|(?<=[0-9])[.,](?=[0-9]))*")
_NUMBER_THEN_NAME = re.compile(r"[^§]*?(?P<number>[0-9.,]+)[)°%]*(?P<gap> ?)§(?P<rest>.*)")


def sides(text: str) -> list[str]:
    """The parts between equals signs, without the listed words that lead them."""
    parts = [without_leading_words(part.strip()) for part in with_equals_signs(text).split("=")]
    if not parts[-1]:
        raise stops_short()
    return [part for part in parts if part]


def split_at_colon(side: str) -> list[str]:
    """A label and its value, as in "W: 1". Any other colon divides."""
    label, _, rest = side.partition(":")
    if rest and re.fullmatch(r"[inWp][\w']*", label.strip()) and not is_label(label.strip()):
        raise two_readings(side, rest, f"{label}/{rest}")  # pi:2
    divides = re.search(" [0-9]+$", label) and not rest.startswith(" ")
    if rest.strip() and is_label(label.strip()) and not divides and not _is_arithmetic(label):
        return [label.strip(), without_leading_words(rest.strip())]
    return [side]


def _is_arithmetic(text: str) -> bool:
    try:
        parse(text)
    except Unreadable:
        return False
    return True


def is_label(side: str) -> bool:
    """Whether the text is one name, such as n_4' or i(1,2), or words such as "speed of gear 4"."""
    words = _NUMBERED.sub(r"\1", _DECORATION.sub("", _FIXED_LINK.sub(r"\1", side))).split()
    return (
        bool(words)
        and not _CONJUNCTION.search(" ".join(words[1:]))
        and all(
            _NAME.fullmatch(re.sub(r"(?<=[^\W\d_])\.(?![0-9])", "", word))
            and not _OPERATION.fullmatch(word)
            and word.lower() not in NUMBER_WORDS
            for word in words
        )
    )


def names_in(side: str) -> list[str]:
    return _NAME.findall(_NOT_A_NAME.sub("*", side))


def name_key(name: str) -> str:
    """Equal for the ways of typing one name: n4, n_4, n_{4}."""
    return re.sub(r"[\W_]", "", name.replace("'", "ʹ").replace("′", "ʹ"))


def check_working(side: str, asked: str, is_first: bool) -> None:
    """Refuse a side in letters, unless it is a formula for the quantity that is `asked`.

    -z2/z1 is such a formula. -n4, 1/i and tan α are other quantities, and "1, n" is a list.
    """
    names = names_in(side)
    shape = _NAME.sub("§", _NOT_A_NAME.sub("*", side))
    if (
        re.search(r"[,;](?![0-9])|\. |[→⇒]|§ [0-9]|§: ", shape)
        or _CONJUNCTION.search(side)
        or _is_list(shape)
    ):
        raise several_values()
    is_formula = (
        _ONLY_ARITHMETIC.fullmatch(shape)
        and brackets_balance(side)
        and not re.search(r"[-+*/^:]$", side)
        and re.search(r"[-+*/^:(]", shape)
        and not any(_OPERATION.fullmatch(name) or _is_unit(name) for name in names)
    )
    keys = set(map(name_key, names))
    if not is_formula or keys == {asked} or (is_first and (len(keys) < 2 or asked in keys)):
        raise another_quantity(side)


def _is_unit(name: str) -> bool:
    return len(name) > 2 and len(factors_of(name)) == 1 and not name.startswith(("turn", "rev"))


def _is_list(shape: str) -> bool:
    """Whether a value runs straight on into the next name, as in W = 1 n = 7, but not 3n - 2p."""
    found = _NUMBER_THEN_NAME.fullmatch(shape)
    if not found:
        return False
    is_coefficient = len(found["number"]) == 1 and re.search("(?<![(^])[-+]", found["rest"])
    return not is_coefficient and bool(found["gap"] or not found["rest"] or "§ §" in shape)


def another_quantity(side: str) -> Unreadable:
    return Unreadable(
        Text(
            "“{typed}” is not simply the name of what is asked. "
            "Type the answer alone, with its sign.",
            typed=side,
        )
    )
