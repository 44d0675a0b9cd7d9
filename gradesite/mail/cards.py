"""Students' links as cards to cut out, ten to a page."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from exercises.figures.shapes import INK
from exercises.pdf import text
from exercises.pdf.binding import Binder
from exercises.pdf.blocks import GREY, frame
from exercises.pdf.canvas import TextCanvas
from exercises.pdf.drawing import draw_qr_code
from gradesite.common.languages import speaking
from gradesite.common.names import alphabetical
from gradesite.courses.models import Student
from gradesite.mail.wording import language_of, one_line

_ACROSS, _DOWN = 2, 5
_WIDTH, _HEIGHT = 270, 148
_LEFT, _TOP = 27.5, 791
_PADDING, _QR_SIDE = 13, 88
_BESIDE_CODE = _WIDTH - 3 * _PADDING - _QR_SIDE


def link_cards(students: Sequence[Student], site_url: str) -> bytes:
    """A PDF, by group and then by name, as they would be handed out."""
    canvas = TextCanvas()
    in_order = sorted(students, key=lambda one: (alphabetical(one.group), alphabetical(one.name)))
    for first in range(0, len(in_order), _ACROSS * _DOWN):
        for place, student in enumerate(in_order[first : first + _ACROSS * _DOWN]):
            row, column = divmod(place, _ACROSS)
            with speaking(language_of(student)):
                _draw_card(
                    canvas,
                    student,
                    site_url,
                    _LEFT + column * _WIDTH,
                    _TOP - row * _HEIGHT,
                )
        canvas.end_page()
    binder = Binder(_("Cards with links"))
    binder.add_pages(canvas.pages)
    return binder.save()


def _draw_card(canvas: TextCanvas, student: Student, site_url: str, x: float, top: float) -> None:
    link, left, right = site_url + student.term_path, x + _PADDING, x + _WIDTH - _PADDING
    frame(_WIDTH, _HEIGHT).paint(canvas, x, top)
    draw_qr_code(canvas, link, right - _QR_SIDE, top - _PADDING - _QR_SIDE, _QR_SIDE)
    name = one_line(student.name)
    name_size = 12 if len(text.wrap(name, 12, _BESIDE_CODE, "bold")) <= 3 else 8
    y = top - _PADDING
    for words, size, face, colour, most_lines in (
        (student.course.title, 8, "regular", GREY, 2),
        (name, name_size, "bold", INK, 36 // name_size),
        (" · ".join(filter(None, (student.group, student.external_id))), 8.5, "regular", GREY, 2),
    ):
        for line in _lines(one_line(words), size, face, most_lines):
            canvas.write(left, y - size, line, size, face, colour)
            y -= size * 1.25
        y -= 3
    bottom, room = top - _HEIGHT + _PADDING, right - left
    advice = _("Your tasks and grades for the term. Keep this card to yourself.")
    # The link is in the face with serifs, so that whoever types it can tell I from l.
    for words, height, largest, face, colour in (
        (link, bottom + 13, 10, "math", INK),
        (advice, bottom, 8, "regular", GREY),
    ):
        fitting = min(largest, room / text.width(words, 1, face))
        canvas.write(left, height, words, fitting, face, colour)


def _lines(words: str, size: float, face: str, most: int) -> list[str]:
    lines = text.wrap(words, size, _BESIDE_CODE, face)
    return lines if len(lines) <= most else [*lines[: most - 1], lines[most - 1][:-1] + "…"]
