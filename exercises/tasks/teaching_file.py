"""The stored form of conventions, boxed formulas and working. A key tells each object's kind."""

from collections.abc import Callable
from typing import Any

from exercises.formula.equations import Equation, shown_part
from exercises.formula.storage import formula_from_json, symbol_from_json
from exercises.language.i18n import Text
from exercises.tasks.teaching import (
    RESULT,
    BoxedFormula,
    Calculation,
    Cell,
    Drawing,
    Grid,
    Place,
    WorkedTable,
    Working,
)


def teaching_to_json(item: Working | BoxedFormula) -> Any:
    match item:
        case Text() | Equation():
            return item.to_json()
        case Calculation(symbol, formula, unit):
            return {"calculate": [symbol and list(symbol), shown_part(formula), unit and str(unit)]}
        case WorkedTable():
            return {
                "table": [list(map(_cell_to_json, cells)) for cells in (item.header, *item.rows)],
                "caption": item.caption and item.caption.to_json(),
                "marked": item.marked,
            }
        case Drawing(name):
            return {"drawing": name}
        case Grid(instructions, drawing, width, height):
            stored = [remark.to_json() for remark in instructions]
            return {"grid": [width, height], "instructions": stored, "drawing": drawing}
        case BoxedFormula():
            lines = [equation.to_json() for equation in item.equations]
            return {"boxed": lines, "caption": item.caption.to_json()}
        case Place():
            return {"place": item.value}
    raise TypeError(f"{item!r} cannot be stored with a task.")


def _cell_to_json(cell: Cell) -> Any:
    if isinstance(cell, Text):
        stored = cell.to_json()
        return {"text": stored} if isinstance(stored, str) else stored
    return cell if isinstance(cell, str) else cell.to_json()


def teaching_from_json(data: Any, read_text: Callable[[Any], Text]) -> Any:
    def read(part: Any) -> Any:
        return teaching_from_json(part, read_text)

    match data:
        case str() | {"text": _}:
            return read_text(data)
        case {"maths": _}:
            return Equation.from_json(data, read_text)
        case {"calculate": [symbol, formula, unit]}:
            return Calculation(
                symbol and symbol_from_json(symbol), formula_from_json(formula), unit
            )
        case {"table": table, "caption": caption, "marked": int() | None as marked}:
            header, *rows = ([c if isinstance(c, str) else read(c) for c in r] for r in table)
            return WorkedTable(header, rows, caption and read_text(caption), marked)
        case {"grid": [int(width), int(height)], "instructions": lines, "drawing": str(name)}:
            return Grid(tuple(map(read, lines)), name, width, height)
        case {"drawing": str(name)}:
            return Drawing(name)
        case {"boxed": lines, "caption": caption}:
            return BoxedFormula(read_text(caption), *map(read, lines))
        case {"place": "result"}:
            return RESULT
    raise ValueError(data)
