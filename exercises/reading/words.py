"""The plain words that may stand round an answer, in English, Russian and Ukrainian."""

import re

from exercises.language.i18n import Text
from exercises.reading.causes import Unreadable, several_values

OR = "or|или|либо|або|чи"
_ROUGHLY = (
    r"approx(?:imately|\.)?|appx\.?|about|around|roughly|nearly|circa|ca\.|exactly|rounded|"
    r"примерно|приблизительно|приближ[её]нно|округл[её]нно|около|ровно|прибл\.?|"
    r"приблизно|наближено|близько|округлено"
)
_ANSWER = (
    r"(?:(?:the|my) )?(?:final )?(?:answer|result)|ans\.?|total|so|therefore|hence|thus|∴|"
    r"it'?s|i (?:got|get|think)|ответ|отв\.|результат|итого|всего|получ(?:илось|ается)|значит|"
    r"відповідь|відп\.|разом|[ув]сього|отже|вийшло"
)
_LEADING = re.compile(rf"(?:{_ANSWER}|{_ROUGHLY})(?:(?<=\W)|(?!\w))( ?[:,])? ?", re.IGNORECASE)
# "Answer - 5", "Answer-5" and "Answer:- 5", but not "Answer -5" or "Answer: - 5".
_MAY_BE_A_DASH = re.compile(r"[-+]|[ :]- ")
_EQUALS = re.compile(
    r"(?<![^ ])(?:is|equals?(?: to)?|рав(?:ен|н[аоы])|составляет|дорівнює|становить):?(?= )",
    re.IGNORECASE,
)
_FIGURES = (
    r"(?:(?:correct |rounded )?to |до )?[1-9] ?(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?"
    r"(?:fig(?:ure)?|digit)s?|decimals?(?: places?)?|знак(?:а|ов|и|ів)|знач(?:\.|\w+) ?цифр\w?)\.?"
)
_NOTE = (
    r"no units?|unitless|dimensionless|-|or so|self-?locking|locks|безразмерн\w+|безрозмірн\w+|б/р|"
    r"самоторможение|самогальмування"
)
_REMARK = re.compile(
    rf",?(?: ?[(\[](?:{_FIGURES}|{_ROUGHLY}|{_NOTE})[)\]]|"
    rf"(?<![-+*/^]) (?:{_FIGURES}|{_ROUGHLY}|(?!-)(?:{_NOTE})))$",
    re.IGNORECASE,
)
_KIND_OF_THING = (
    r"t|bod(?:y|ies)|members?|mesh(?:es)?|зв|зацеплени[еяй]|зачеплен(?:ня|ь)|"
    r"пар[аыи]? [1-5](?:-?го)? клас+[ау]|"
    r"(?:moving|movable|mobile|lower|higher|kinematic|redundant|passive|local|"
    r"(?:подвижн|низш|высш|кинематическ|избыточн|пассивн|местн|лишн|"
    r"рухом|нижч|вищ|кінематичн|надлишков|пасивн|місцев|зайв)[а-яії]{1,3}) "
)
_THING = (
    r"t|bod(?:y|ies)|members?|mesh(?:es)?|зв|зацеплени[еяй]|зачеплен(?:ня|ь)|"
    r"пар[аыи]? [1-5](?:-?го)? клас+[ау]|"
    r"teeth|tooth|links?|pairs?|joints?|constraints?|gears?|wheels?|planets?|pcs|pieces?|times|"
    r"mobilit(?:y|ies)|freedoms?|d\.?o\.?f\.?s?|deg(?:ree)?s?\.? of (?:freedom|mobility)|"
    r"зуб(?:[аи]|ь(?:ев|я)|ів|ов|ц(?:[аія]|ов|ів)|ець)?|звен(?:[оа]|ь(?:ев|я))|лан(?:к[аи]|ок)|"
    r"пар[аыи]?|связ(?:[ьи]|ей)|[вз]+'?яз(?:ок|к(?:и|ів)|[ьі]|ей)|шт(?:ук[аи]?)?|"
    r"раз(?:[аи]|ів)?|кол[её]с[оа]?|коліс|сател+[иі]т(?:[аи]|ов|ів)?|"
    r"ст(?:[еу]п[еі]н[а-яі]{1,2}|\.) ?(?:своб(?:од[ыи])?|подвижности|вільності|рухомості)|"
    r"подвижност(?:[ьи]|ей)|рухом(?:ість|ост(?:і|ей))"
)
_COUNTED = re.compile(
    rf"(?:(?<=[0-9)])| )(\()?(?:(?:{_KIND_OF_THING}){{0,2}}(?:{_THING})|[xх])(?(1)\))$",
    re.IGNORECASE,
)
_TIMES_OVER = re.compile(r"^[ву] (?=.* раз)", re.IGNORECASE)
_RATIO_WORD = re.compile(r"(?<=[0-9]) (?:(?:to|к|до) (?=1$)|over (?=[0-9.]+$))", re.IGNORECASE)
_SIGN = re.compile(r"^(?:(minus|negative|минус|мінус)|plus|positive|плюс) (?=\w)", re.IGNORECASE)
_NUMBERS = (
    "zero none ноль нуль нет немає",
    "one один одна одно одне",
    "two два две дві",
    "three три",
    "four четыре чотири",
    "five пять п'ять",
    "six шесть шість",
    "seven семь сім",
    "eight восемь вісім",
    "nine девять дев'ять",
    "ten десять",
    "eleven одиннадцать одинадцять",
    "twelve двенадцать дванадцять",
)
NUMBER_WORDS = {word: str(value) for value, words in enumerate(_NUMBERS) for word in words.split()}
_TURNING = re.compile(
    r"(?<![^\W\d_])(?:(?:anti|counter)?[- ]?clock[- ]?wise|[ac]?\.?c\.?w(?!\w)|"
    r"(?:по|против) (?:ходу |хода )?(?:час(?:ов\w+|\b)|ч\.? ?с\b)(?:\.? стрелк\w+)?|"
    r"(?:за|по|проти) (?:ходом |ходу )?(?:годинник\w+|год\b)(?:\.? стрілк\w+)?)|[↻↺⟳⟲↷↶🔃🔄]",
    re.IGNORECASE,
)
_OTHER_WAY = re.compile(
    r"(?<![^\W\d_])(?:opposite|reversed?|backwards?|forwards?|same (?:direction|way|sense)|"
    r"(?:up|down)(?:wards?)?|left|right|inwards?|outwards?|"
    r"обратн\w+|противополож\w+|ту же сторону|вверх|вниз|влево|вправо|"
    r"зворотн\w+|протилежн\w+|той (?:же|самий) бік|вгору|[ву]?ліворуч|вліво|праворуч)\b(?!.*[=:])",
    re.IGNORECASE,
)


def with_equals_signs(text: str) -> str:
    return _EQUALS.sub("=", text)


def without_leading_words(text: str) -> str:
    """The text after "Answer:", "about" and the like."""
    while found := _LEADING.match(text):
        rest = text[found.end() :]
        if _MAY_BE_A_DASH.match(text, len(found[0].rstrip(":, "))):
            raise Unreadable(
                Text(
                    "It is not clear whether “{sign}” after “{typed}” is a sign. "
                    "Type the number alone.",
                    sign=rest[0],
                    typed=found[0].strip(),
                )
            )
        if not found[1] and re.match("[0-9]+: ", rest):
            raise several_values()
        text = rest
    return text


def without_remarks(text: str) -> str:
    """The text before "(4 s.f.)" and the like."""
    return _REMARK.sub("", _REMARK.sub("", text))


def in_figures(text: str, is_pure_number: bool) -> str:
    """A number without the name of what it counts, and with its sign and value in figures."""
    if is_pure_number:
        text = _RATIO_WORD.sub(":", _COUNTED.sub("", _TIMES_OVER.sub("", text)))
    sign = ""
    if found := _SIGN.match(text):
        sign, text = "-" if found[1] else "+", text[found.end() :]
    first, space, rest = text.partition(" ")
    if not re.search("[0-9]", rest):
        first = NUMBER_WORDS.get(first.lower(), first)
    return sign + first + space + rest


def refuse_directions(text: str, signed: bool) -> None:
    """A direction in words needs a side to look from, so only a sign is taken."""
    found = _TURNING.search(text) or _OTHER_WAY.search(text)
    if found and signed:
        raise Unreadable(
            Text(
                "Show the direction by a sign, plus or minus, and leave out “{typed}”.",
                typed=found[0].strip(),
            )
        )
    if found:
        raise Unreadable(
            Text(
                "Only the size is asked, with no sign: leave out “{typed}”.", typed=found[0].strip()
            )
        )
