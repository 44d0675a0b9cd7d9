"""Typeset boxes as MathML."""

from html import escape

from exercises.formula.typeset import Barred, Box, Cases, Fenced, Root, Row, Run, Script, Stack

_TAGS = {"variable": "mi", "number": "mn", "operator": "mo", "sign": "mo", "text": "mtext"}
_BREAK_AFTER = (Run("+", "operator"), Run("−", "operator"))
_MOST_UNBROKEN = 12
"""Numbers, letters and signs, of which a phone's line holds about so many."""


def mathml(box: Box) -> str:
    return f'<math displaystyle="true">{_markup(box)}</math>'


def breakable_mathml(box: Box) -> str:
    """For running text. Browsers never break a formula, so a long sum comes term by term."""
    if not isinstance(box, Row) or len(box.items) <= _MOST_UNBROKEN:
        return mathml(box)
    terms: list[list[Box]] = [[]]
    for item in box.items:
        terms[-1].append(item)
        if item in _BREAK_AFTER:
            terms.append([])
    return "<wbr>".join(mathml(Row(tuple(term))) for term in terms)


def _markup(box: Box) -> str:
    match box:
        case Run(text, "sign"):
            return f'<mo form="prefix" lspace="0" rspace="0">{escape(text)}</mo>'
        case Run(text, "text"):
            return f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>"
        case Run(text, "variable") if len(text) > 1 and text[1:].strip("′″‴") == "":
            return f"<mrow><mi>{escape(text[0])}</mi><mtext>{text[1:]}</mtext></mrow>"
        case Run(text, role):
            return f"<{_TAGS[role]}>{escape(text)}</{_TAGS[role]}>"
        case Row(items):
            return f"<mrow>{''.join(map(_markup, items))}</mrow>"
        case Stack(above, below):
            return f"<mfrac>{_markup(above)}{_markup(below)}</mfrac>"
        case Script(base, sub, sup):
            tag = "m" + ("sub" if sub else "") + ("sup" if sup else "")
            return f"<{tag}>{''.join(_markup(part) for part in (base, sub, sup) if part)}</{tag}>"
        case Fenced(inner, fences):
            return f"<mrow><mo>{fences[0]}</mo>{_markup(inner)}<mo>{fences[1]}</mo></mrow>"
        case Root(inner):
            return f"<msqrt>{_markup(inner)}</msqrt>"
        case Barred(inner):
            return f'<mrow class="barred">{_markup(inner)}</mrow>'
        case Cases(rows):
            lines = ("".join(f"<mtd>{_markup(cell)}</mtd>" for cell in cells) for cells in rows)
            table = "".join(f"<mtr>{line}</mtr>" for line in lines)
            return f'<mrow><mo>{{</mo><mtable class="cases">{table}</mtable></mrow>'
    raise TypeError(box)
