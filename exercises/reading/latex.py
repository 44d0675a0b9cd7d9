"""LaTeX, as editors and other platforms copy it, turned into plain text."""

import re

from exercises.language.i18n import Text
from exercises.reading.causes import MAX_NESTING, Unreadable, never_closed, stops_short, too_deep

_GREEK = (
    "alpha α beta β gamma γ delta δ Delta Δ epsilon ε varepsilon ε zeta ζ eta η theta θ "
    "vartheta θ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ Sigma Σ tau τ phi φ varphi φ Phi Φ "
    "psi ψ Psi Ψ omega ω Omega Ω"
)
_SIGNS = (
    "times * cdot * cdotp * ast * div / slash / approx = simeq = cong = sim = doteq = equiv = "
    "pm ± mp ∓ circ ° degree ° textdegree ° prime ' percent % % % ldots … dots … cdots … "
    "{ { } } lbrace { rbrace } lbrack [ rbrack ] lvert | rvert | vert | colon : to → "
    "rightarrow → Rightarrow → longrightarrow → leftarrow ← therefore ∴ _ _"
)
_WORDS = (
    "sin cos tan tg cot ctg arcsin arccos arctan arctg arccot arcctg min max deg per squared "
    "metre meter second minute newton watt radian gram kilogram joule pascal rpm"
)
_SILENT = "left right big Big bigl bigr Bigl Bigr bigg biggl biggr displaystyle textstyle rm bf it"
_PAIRS = f"{_GREEK} {_SIGNS}".split()
_REPLACED = (
    dict(zip(_PAIRS[::2], _PAIRS[1::2], strict=True))
    | {word: f" {word} " for word in _WORDS.split()}
    | {prefix: f" {prefix}" for prefix in ("milli", "centi", "kilo", "mega")}
    | dict.fromkeys([*",;: ", "quad", "qquad", "space", "thinspace"], " ")
    | dict.fromkeys([*"!()[]", *_SILENT.split()], "")
)
_STYLE = re.compile(
    "text(?:rm|bf|it|normal)?|math(?:rm|bf|it|sf)|operatorname|mbox|boxed|boldsymbol|si|unit|num"
)
_COMMAND = re.compile(r"\\([A-Za-z]+|.?)", re.DOTALL)
_DOLLARS = re.compile(r"(\$\$?)([^$]+)\1")
_SLASH_IN_A_UNIT = re.compile(
    r"(?<=[а-яА-Я.1])\\(?=[а-яА-Я])|(?<=[vdmr])\\(?=(?:min|s|sec)\b(?!\^))"
)
_WHOLE_PART = re.compile(r"(?<![\w.,^')}])[0-9]+ *$")


def from_latex(text: str) -> str:
    text = _SLASH_IN_A_UNIT.sub("/", _DOLLARS.sub(r"\2", text))
    text = re.sub(r"(?<=[0-9}])~(?=\\)|&(?==)|\\\\\s*$", " ", text)
    text = re.sub(r"\{([^{}]+)\\over\b([^{}]+)\}", r"\\frac{\1}{\2}", text)
    text = re.sub(r"(milli|centi|kilo|mega) +", r"\1", _expanded(text, 0))
    return re.sub(r" *([_^{]) *| +(?=[}'])", r"\1", text).replace("{}", "")


def _expanded(text: str, depth: int) -> str:
    if depth > MAX_NESTING:
        raise too_deep()
    done, at = "", 0

    def argument() -> str:
        nonlocal at
        inner, at = _argument(text, at)
        return _expanded(inner, depth + 1)

    while command := _COMMAND.search(text, at):
        done, at, name = done + text[at : command.start()], command.end(), command[1]
        if name in _REPLACED:
            done += _REPLACED[name]
        elif _STYLE.fullmatch(name):
            done += argument()
        elif name in ("frac", "dfrac", "tfrac", "cfrac", "sfrac", "nicefrac"):
            done += _fraction(done, argument().strip(), argument().strip())
        elif name == "sqrt" and (degree := re.match(r"\[([2-9])\]", text[at:])):
            at += degree.end()
            done += f"(({argument()})^(1/{degree[1]}))"
        elif name == "sqrt" and not text.startswith("[", at):
            done += f"√({argument()})"
        elif name in ("SI", "qty"):
            done += f"{argument()} {argument()}"
        elif name == "ang":
            done += f"{argument()}°"
        elif name in ("overline", "bar") and re.search("[0-9][.,][0-9]*$", done):
            done += f"({argument()})"
        else:
            raise Unreadable(Text("“{typed}” has no meaning here.", typed=command[0]))
    return done + text[at:]


def _argument(text: str, at: int) -> tuple[str, int]:
    """A group in braces, a command or one character, and where it ends."""
    at = len(text) - len(text[at:].lstrip())
    if at == len(text):
        raise stops_short()
    if text[at] != "{":
        command = _COMMAND.match(text, at)
        end = command.end() if command else at + 1
        return text[at:end], end
    depth = 0
    for end in range(at, len(text)):
        depth += (text[end] == "{") - (text[end] == "}")
        if not depth:
            return text[at + 1 : end], end + 1
    raise never_closed("{")


def _fraction(before: str, above: str, below: str) -> str:
    proper = above.isdecimal() and below.isdecimal() and int(above) < int(below)
    if proper and _WHOLE_PART.search(before):
        return f" {above}/{below} "
    above, below = (p if p.isdecimal() else f"({p})" for p in (above, below))
    return f"({above}/{below})"
