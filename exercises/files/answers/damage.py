"""What a spreadsheet does to typed answers: it makes dates, times and errors of them."""

import re
from collections.abc import Iterable
from datetime import date

from exercises.language.i18n import Text

_DAY, _MONTH = r"(?:0?[1-9]|[12][0-9]|3[01])", r"(?:0?[1-9]|1[0-2])"
_MONTH_NAME = (
    r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|"
    r"окт|ноя|дек|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)[^\W\d_]*\.?"
)
_DATE = re.compile(
    rf"""(?: [0-9]{{4}} ([-./]) {_MONTH} \1 {_DAY}
           | (?: {_DAY} ([-./]) {_MONTH} \2 | {_MONTH} ([-./]) {_DAY} \3 ) (?:19|20)[0-9]{{2}}
           | (?: {_DAY} ([./]) {_MONTH} \4 | {_MONTH} ([./]) {_DAY} \5 ) [0-9]{{2}}
           | [0-9]{{1,2}} [-./ ]? {_MONTH_NAME} (?: [-./ ] [0-9]{{2,4}} )?
           | {_MONTH_NAME} [-./ ]? [0-9]{{1,4}}
        ) (?: [T ] [0-9:.]+ )?
        | (?: [0-9]+ [ ] days?, [ ] )? [0-9]+ : [0-5][0-9] : [0-5][0-9]
          (?: \.[0-9]+ )? (?: [ ][AP]M )?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_ERROR = re.compile(r"#(?:[^\W\d_][\w/]*[!?]|N/A|Н/Д|#+)|Err:[0-9]+")
_COMMA_OF_TWO_KINDS = re.compile(r"(?<![0-9.,])([1-9][0-9]{0,2}),([0-9]{3})(?![0-9.,])")
_POINT_OF_TWO_KINDS = re.compile(r"[-−]?[1-9][0-9]{0,2}\.[0-9]{3}")
_FIRST_DAY = date(1899, 12, 30)
"""Spreadsheets count their dates from it."""


def damage_to(typed: str) -> Text | None:
    """Why a cell cannot be the answer that was typed, although it may read as arithmetic."""
    if _DATE.fullmatch(typed.strip()):
        return Text(
            "“{typed}” is a date or a time: a spreadsheet makes one of an answer such as 3/4 or "
            "2.5. Type the answer again.",
            typed=typed,
        )
    if _ERROR.fullmatch(typed.strip()):
        return Text("The spreadsheet has an error in this cell. Type the answer again.")
    return None


class Numbers:
    """How one file writes its numbers, which settles some cells and puts others in doubt."""

    def __init__(self, cells: Iterable[str], today: date) -> None:
        clear = [
            _COMMA_OF_TWO_KINDS.sub("", cell)
            for cell in cells
            if not _POINT_OF_TWO_KINDS.fullmatch(cell) and not damage_to(cell)
        ]
        self._has_commas = any(re.fullmatch(r"[-−]?[0-9]+,[0-9]+ ?%?", cell) for cell in clear)
        self._has_points = any(re.fullmatch(r"[-−]?[0-9]+\.[0-9]+ ?%?", cell) for cell in clear)
        this_year = (date(today.year, 1, 1) - _FIRST_DAY).days
        self._recent_days = range(this_year - 366, this_year + 366)

    def settled(self, cell: str) -> str:
        """1,125 is written 1.125 where all of the file's decimal marks are commas."""
        if self._has_commas and not self._has_points and re.fullmatch(r"[-−]?[0-9,]+ ?%?", cell):
            return _COMMA_OF_TWO_KINDS.sub(r"\1.\2", cell)
        return cell

    def doubt_about(self, cell: str) -> Text | None:
        """What staff should check in a cell that can be read."""
        is_unsettled = self.settled(cell) == cell and _COMMA_OF_TWO_KINDS.search(cell)
        is_odd_point = self._has_commas and not self._has_points
        if is_unsettled or (is_odd_point and _POINT_OF_TWO_KINDS.fullmatch(cell)):
            return Text(
                "“{typed}” will be read as a decimal. If it is thousands, remove the mark.",
                typed=cell,
            )
        if re.fullmatch("[0-9]{5}", cell) and int(cell) in self._recent_days:
            return Text(
                "“{typed}” may be a spreadsheet's number for a date. Check it against the paper.",
                typed=cell,
            )
        return None
