"""The task file: a frozen task as JSON. docs/formats.md describes it."""

import re
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import MISSING, fields
from fractions import Fraction
from functools import lru_cache
from typing import Any

from exercises.formula.storage import formula_from_json, formula_to_json, symbol_from_json
from exercises.formula.tree import Vector
from exercises.language.i18n import InputError, Text
from exercises.language.units import UNITS
from exercises.tasks import EDITION, POINT, Given, Step, Task, Tolerance
from exercises.tasks.boards import Board, FixedPoint, Guide
from exercises.tasks.registry import home_of, load_family, units_of
from exercises.tasks.teaching_file import teaching_from_json, teaching_to_json

FORMAT = 1
_EXACT = re.compile(r"-?\d{1,240}(\.\d{1,240}|/\d{1,240})?", re.ASCII)


_Codec = tuple[Callable[[Any], Any], Callable[[Any], Any]]
_exercise: ContextVar[tuple[str, str]] = ContextVar("exercise")
"""The name and the home of the exercise whose task is being read: its units and words are there."""


def _checked(kind: type, allowed: Callable[[Any], object] | None = None) -> _Codec:
    def load(data: Any) -> Any:
        if not isinstance(data, kind) or (allowed and not allowed(data)):
            raise ValueError(data)
        return data

    return (lambda value: value), load


def _fraction(data: Any) -> Fraction:
    return _exact(str(data))


@lru_cache(maxsize=512)
def _exact(text: str) -> Fraction:
    if not _EXACT.fullmatch(text):
        raise ValueError(text)
    return Fraction(text)


def _text(data: Any) -> Text:
    return Text.from_json(data, _exercise.get()[1])


def _unit(name: Any) -> str:
    exercise = _exercise.get()[0]
    for unit in units_of(exercise):
        if unit == name:
            return unit
    if name not in UNITS:
        raise ValueError(name)
    return str(name)


def _many(codec: _Codec) -> _Codec:
    store, load = codec
    return (lambda items: [store(i) for i in items]), (lambda items: tuple(map(load, items)))


def _named(codec: _Codec) -> _Codec:
    store, load = codec
    return (
        lambda items: {name: store(item) for name, item in items.items()},
        lambda items: {name: load(item) for name, item in items.items()},
    )


def _ordered(codec: _Codec) -> _Codec:
    """A mapping whose order matters. PostgreSQL would reorder a JSON object's keys."""
    store, load = codec
    return (
        lambda items: [[name, store(item)] for name, item in items.items()],
        lambda pairs: {str(name): load(item) for name, item in pairs},
    )


class _BadField(ValueError):
    def __init__(self, *path: str) -> None:
        super().__init__(path)
        self.path = path


def _record(kind: Any, /, **codecs: _Codec) -> _Codec:
    """A dataclass as an object. A field that is None or empty is left out."""
    required = {f.name for f in fields(kind) if MISSING is f.default is f.default_factory}

    def store(record: Any) -> dict[str, Any]:
        values = ((name, getattr(record, name)) for name in codecs)
        return {
            name: codecs[name][0](value)
            for name, value in values
            if name in required or not (value is None or value == () or value == {})
        }

    def load(data: Any) -> Any:
        values = {}
        for name, (_, load_field) in codecs.items():
            try:
                if name in required or data.get(name) is not None:
                    values[name] = load_field(data[name])
            except _BadField as inner:
                raise _BadField(name, *inner.path) from None
            except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
                raise _BadField(name) from None
        return kind(**values)

    return store, load


_STRING = _checked(str)
_UNIT: _Codec = (str, _unit)
_NUMBER: _Codec = (str, _fraction)
_TEXT: _Codec = (Text.to_json, _text)
_SYMBOL: _Codec = (list, symbol_from_json)
_FORMULA: _Codec = (formula_to_json, formula_from_json)
_TEACHING: _Codec = (teaching_to_json, lambda data: teaching_from_json(data, _text))
_STEP = _record(
    Step,
    id=_STRING,
    answer=_STRING,
    unit=_UNIT,
    kind=_STRING,
    section=_STRING,
    prompt=_TEXT,
    symbol=_SYMBOL,
    signed=_checked(bool),
    weight=_NUMBER,
    tolerance=_record(Tolerance, band=_STRING, relative=_NUMBER, absolute=_NUMBER),
    choices=_ordered(_TEXT),
    formula=_FORMULA,
    check=_FORMULA,
    routes=_many(_FORMULA),
    working=_many(_TEACHING),
    conventions=_many(_TEACHING),
    board=_STRING,
    joins=_many(_STRING),
)
_BOARD = _record(
    Board,
    name=_STRING,
    title=_TEXT,
    unit=_UNIT,
    scale=_NUMBER,
    window=_many(_checked(int)),
    within=_NUMBER,
    fixed=_many(_record(FixedPoint, name=_STRING, symbol=_SYMBOL, x=_NUMBER, y=_NUMBER)),
    guides=_many(_record(Guide, name=_STRING, angle=_NUMBER)),
    drawing=_STRING,
)
_store_task, _load_task = _record(
    Task,
    exercise=_STRING,
    level=(int, int),
    layout=_STRING,
    mechanism=_checked(dict),
    steps=_many(_STEP),
    givens=_many(
        _record(Given, name=_STRING, symbol=_SYMBOL, value=_NUMBER, unit=_UNIT, table=_TEXT)
    ),
    sections=_ordered(_TEXT),
    notes=_many(_TEXT),
    trials=_many(_named(_NUMBER)),
    coupled=_many(_many(_STRING)),
    edition=_checked(int, lambda edition: 1 <= edition <= EDITION),
    conventions=_named(_many(_TEACHING)),
    formula_box=_many(_TEACHING),
    grid=_TEACHING,
    left_out=_many(_STEP),
    order=_many(_STRING),
    carried=_named(_many(_TEACHING)),
    boards=_many(_BOARD),
)


def task_to_json(task: Task) -> dict[str, Any]:
    data = {"format": FORMAT, **_store_task(task)}
    if task.edition == 1:
        del data["edition"]
    return data


def task_from_json(data: Any) -> Task:
    """Read a task that this program stored."""
    if not isinstance(data, dict) or "steps" not in data:
        raise InputError(Text("This is not a task file: it has no “steps”."))
    if data.get("format") not in (FORMAT, str(FORMAT)):
        raise InputError(
            Text(
                "The task's format is {found}, and this version reads format {known}.",
                found=str(data.get("format")),
                known=FORMAT,
            )
        )
    exercise = str(data.get("exercise"))
    edition = data.get("edition") or 1
    token = _exercise.set((exercise, home_of(exercise, edition)))
    try:
        task: Task = _load_task(data | {"edition": edition})
    except _BadField as bad:
        if bad.path[-1] == "unit":
            load_family(exercise)  # The unit may have left with its package, which this names.
        raise _damaged(".".join(bad.path)) from None
    finally:
        _exercise.reset(token)
    return task


def check_task(task: Task) -> None:
    """Refuse a task, perhaps edited by hand, whose steps cannot be marked."""
    if not task.steps or len(task.step) < len(task.steps):
        raise _damaged("steps")
    ids = sorted(step.id for step in (*task.steps, *task.left_out))
    if task.left_out and not ids == sorted(task.order) == sorted(set(ids)):
        raise _damaged("order")
    if len({frozenset(trial) for trial in task.trials}) > 1:
        raise _damaged("trials")
    known = set(task.given_values)
    for step in task.all_steps:
        try:
            if step.kind == "number":
                _fraction(step.answer)
            usable = all(known.issuperset(names) for _, names in step.ways) and step.weight >= 0
            if step.kind == POINT:
                _check_point(step, task)
            known.update(s.id for s in step.scalars if s.value is not None or s.kind == "formula")
        except (ValueError, ZeroDivisionError):
            usable = False
        if not usable or (step.kind == "formula" and not (step.formula and task.trials)):
            raise _damaged(f"steps: {step.id}")


def _check_point(step: Step, task: Task) -> None:
    for coordinate in step.answer.strip("()").split(","):
        _fraction(coordinate.strip())
    for formula, _ in step.ways:
        Vector.of(formula)
    on_a_board = any(board.name == step.board for board in task.boards)
    if not on_a_board or min(step.tolerance.absolute, step.tolerance.relative) <= 0:
        raise ValueError(step.id)


def _damaged(place: str) -> InputError:
    return InputError(Text("{place}: this part of the task is missing or damaged.", place=place))
