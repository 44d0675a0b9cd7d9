"""Telling the rows of a class list that are not students of the class."""

import re

from exercises.files.rosters.headings import squeezed
from exercises.files.rosters.identity import id_keys, name_key
from exercises.files.rosters.students import Student, System
from exercises.language.i18n import Text

LABEL = Text("A label or a total")


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_TOTAL = _pattern(
    r"points possible|(grand |sub)?(totals?|всего|итого|всього|усього|разом)\b"
    r"[^a-zа-я]*(студент\w*|students|enrolled|человек|чел|осіб)?\W*\d*\W*(студент\w*|students|чел\w*|осіб)?\W*"
)
# Words that begin a label, and are nobody's given name.
_LABEL_WORDS = (
    r"(class |overall |group )?(average|mean|median)|max(imum)? (points|score)|maximum|minimum"
    r"|points|possible points|out of|(due )?date|count|totals?|number of students|signature"
    r"|instructor|teacher|lecturer|examiner|professor|head of|printed|generated|page \d|notes?"
    r"|manual posting|muted|class list|student list|list of students|roster"
    r"|староста|(зам\w*\.? ?|заст\w*\.? ?)?декана?|директор|куратор|методист|секретар[ья]?"
    r"|зав\w*\.? ?каф\w*|преподавател[ьи]|викладачі?|[эе]кзаменатор\w*|подпис[ьи]|підписи?|дата"
    r"|всего|итого|всього|усього|разом|средн(ий|яя|ее)|середн(ій|я|є)|баллы|бали|число|количество"
    r"|кількість|отлично|хорошо|(не)?удовлетворительно|(не ?)?зачтено|відмінно|добре"
    r"|(не)?задовільно|не (явил|з.явил|допущ|аттест)\w*|список|ведомость|відомість"
)
_STARTS_AS_LABEL = _pattern(rf"\W*({_LABEL_WORDS})\b")
_WHOLE_LABEL = _pattern(
    rf"\W*({_LABEL_WORDS}|dean)( (групп?[ыи]|факультет[ау]|студент\w+|балл?|score|grade))?[\W\d_]*"
)
_GROUP_WORD = (
    r"\b(?:(?:lab|tutorial|учебная|академічна) )?(?:groups?|section|(?:под|під)?груп+[аыи]|гр\.)"
)
_GROUP_AFTER = _pattern(rf"(?:^|\s){_GROUP_WORD}(?:\s*[:№#]\s*|\s+|(?<=\.))(\S+(?: \S+){{0,2}})$")
_GROUP_INSIDE = _pattern(rf"{_GROUP_WORD}[\s:№#]*([^\s,;]*\d[^\s,;]*)")
_GROUP_BEFORE = _pattern(rf"(\S*\d\S*) {_GROUP_WORD}:?")
_GROUP_CODE = re.compile(r"[^\W\d]{1,6}-\d[\w/-]*")

_TEST_NAMES = {
    name_key(name)
    for name in (
        *("Test Student", "Demo Student", "Preview User", "ZZDemo ZZStudent", "Student View"),
        *("Тестовый студент", "Тестовий студент"),
    )
}
_TEST_ACCOUNT = _pattern(r"_previewuser\b|^(d2l\.?)?demo\.?student\b")
_ROLE_HEADINGS = _pattern(r"(course|user|meeting)?roles?(name)?|(enroll?ment|user)?type|рол[ьиі]")
_STAFF = _pattern(
    r"\b(teacher|instructor|ta|gsi|assistant|tutor|lecturer|professor|faculty|staff|grader|reader"
    r"|designer|builder|observer|manager|admin|organi[sz]er|owner|editingteacher)(enrollment)?\b"
    r"|преподав|учител|ассистент|организатор|управляющ|викладач|вчител|асистент|організатор"
)
_STATUS_HEADINGS = _pattern(
    r"(reg\w*|enroll?\w*|student|course|user)?(status|state)(description)?|notes?|remarks?"
    r"|comments?|статус\w*|состояние|стан|примечани[ея]|приміт(ка|ки)"
)
_GONE = (
    r"\b(withdr[ae]w\w*|drop(ped)?|inactive|suspended|cancell?ed|deleted|unenroll?ed|concluded"
    r"|not (enroll?ed|registered|current)|wait ?list\w*|отчисл\w*|відрах\w*|выбыл\w*|вибу[вл]\w*"
    r"|академ\w*\.? ?(отпуск|відпуст)\w*|заблокирован\w*|приостановлен\w*|призупинен\w*)\b"
)
_SAYS_GONE = _pattern(rf"{_GONE}|^(w|wd|ww|dd|dw)$")
_HEADS_THE_GONE = _pattern(rf"{_GONE}( students| студент[ыи])?:?")
_GONE_IN_NAME = _pattern(rf"(\(|\[| [-–—] )[^()]*{_GONE}")


def named_group(row: list[str]) -> str | None:
    """The group that a row such as “Group ME-21” names."""
    filled = [cell for cell in row if cell]
    text = " ".join(filled)
    if not 0 < len(filled) <= 4 or len(text) > 200:
        return None
    if _GROUP_CODE.fullmatch(text):
        return text
    after = _GROUP_AFTER.search(text) if len(filled) <= 2 else None
    if after and after.start() == 0 and "," not in after[1]:
        return after[1].rstrip(":")
    found = _GROUP_INSIDE.search(text) or _GROUP_BEFORE.fullmatch(text)
    return found[1].rstrip(".:") if found else None


def heads_those_who_left(row: list[str]) -> bool:
    """Whether it is a label such as “Withdrawn students”."""
    return bool(_HEADS_THE_GONE.fullmatch(" ".join(filter(None, row))))


def has_identity(student: Student) -> bool:
    """Whether the row has what labels lack: an address, or an ID that is not a small count."""
    has_id = bool(re.search(r"\d{3}|[^\W\d]\d", student.id or ""))
    return has_id or bool(student.email or student.system_ids)


def is_label(row: list[str], student: Student, others_have_identity: bool) -> bool:
    first = next(filter(None, row))
    texts = [text for text in (student.name, first) if text and len(text) < 200]
    if any(map(_TOTAL.fullmatch, texts)):
        return True
    if has_identity(student):
        return not student.name and any(map(_STARTS_AS_LABEL.match, texts))
    if student.name and not any(map(str.isalpha, student.name)):
        return not student.id or student.name.isdecimal()
    if any(_WHOLE_LABEL.fullmatch(text) or re.search(r":( |$)|___", text) for text in texts):
        return True
    is_numbered = first.rstrip(".)").isdecimal()
    return others_have_identity and not is_numbered and any(map(_STARTS_AS_LABEL.match, texts))


class Standing:
    """Reads the columns that say who is staff and who has left."""

    def __init__(self, header: list[str], system: System) -> None:
        headings = list(enumerate(map(squeezed, header)))
        self.system = system
        self.roles = [i for i, heading in headings if _ROLE_HEADINGS.fullmatch(heading)]
        self.statuses = [i for i, heading in headings if _STATUS_HEADINGS.fullmatch(heading)]
        self.yes_if_in = [i for i, heading in headings if heading in ("availability", "active")]
        self.yes_if_out = [i for i, h in headings if h in ("suspended", "withdrawn", "dropped")]

    def reason_to_leave_out(self, row: list[str], student: Student) -> Text | None:
        def cells(indexes: list[int]) -> list[str]:
            return [row[index] for index in indexes if index < len(row) and row[index]]

        # Canvas gives its test student no registrar's ID, so one who has it is real.
        is_real = self.system == "canvas_login" and student.id != student.system_ids.get("canvas")
        if (name_key(student.name) in _TEST_NAMES and not is_real) or any(
            map(_TEST_ACCOUNT.search, (student.name, *id_keys(student)))
        ):
            return Text("A test student")
        for cell in cells(self.roles):
            if _STAFF.search(cell):
                return Text("Staff: {role}", role=cell[:40])
        for cell in cells(self.statuses):
            if _SAYS_GONE.search(cell):
                return Text("Not enrolled: {status}", status=cell[:40])
        if (
            _GONE_IN_NAME.search(student.name)
            or {"no", "false", "unavailable"} & set(map(str.casefold, cells(self.yes_if_in)))
            or {"yes", "true", "y", "1"} & set(map(str.casefold, cells(self.yes_if_out)))
        ):
            return Text("Not enrolled")
        return None
