"""What all mechanism files share: field types, and validation that ends in MechanismError."""

import math
import re
import unicodedata
from difflib import get_close_matches
from fractions import Fraction
from typing import Annotated, Any, TypeVar, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationError
from pydantic_core import PydanticCustomError

from solver.errors import MechanismError

MAX_NAME_LENGTH = 24
MAX_MAGNITUDE = 10**9
_NUMBER = re.compile(r"[-+]?\d{1,30}(\.\d{1,30}|/0*[1-9]\d{0,29})?", re.ASCII)
_PRIMES = str.maketrans({"′": "'", "’": "'", "″": "''"})


def _name(value: object) -> str:
    if isinstance(value, int) and not isinstance(value, bool):
        value = str(value)
    if isinstance(value, str):
        name = unicodedata.normalize("NFC", value).strip().translate(_PRIMES)
        if 0 < len(name) <= MAX_NAME_LENGTH and name.isprintable():
            return name
    raise PydanticCustomError(
        "bad-name", "A name should be 1 to {limit} printable characters", {"limit": MAX_NAME_LENGTH}
    )


def _exact(value: object) -> Fraction:
    if isinstance(value, str) and _NUMBER.fullmatch(text := value.strip().replace("−", "-")):
        number = Fraction(text)
    elif isinstance(value, int) and not isinstance(value, bool):
        number = Fraction(value)
    elif isinstance(value, float) and math.isfinite(value):
        number = Fraction(repr(value))  # 0.1 in a file means one tenth.
    else:
        raise PydanticCustomError("not-a-number", "Input should be a number")
    if number and not Fraction(1, MAX_MAGNITUDE) <= abs(number) <= MAX_MAGNITUDE:
        raise PydanticCustomError(
            "out-of-range", "A size should be from 1/{limit} to {limit}", {"limit": MAX_MAGNITUDE}
        )
    return number


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise PydanticCustomError("not-a-number", "Input should be a number")
    return value


Name = Annotated[str, PlainValidator(_name)]
Exact = Annotated[Fraction, PlainValidator(_exact)]
Whole = Annotated[int, BeforeValidator(_not_boolean)]


class FileModel(BaseModel):
    """Unknown keys are refused: a misspelt `internal` would otherwise give a wrong key."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class MechanismFile(FileModel):
    kind: str
    name: str | None = None
    source: str | None = None
    comment: str | None = None


Model = TypeVar("Model", bound=BaseModel)


def validate(model: type[Model], data: object) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        # A misspelt key is also a missing one, and the spelling is the cause.
        fault = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        place = "".join(
            f"[{part}]" if isinstance(part, int) else f".{part}"
            for part in fault["loc"]
            if part != "[key]"
        ).lstrip(".")
        details: dict[str, Any] = dict(fault.get("ctx", {}))
        if fault["type"] == "extra_forbidden":
            close = get_close_matches(str(fault["loc"][-1]).lower(), _known_keys(model), 1)
            if close:
                raise MechanismError("misspelt-key", place, key=close[0]) from None
        error = MechanismError(fault["type"], place, **details)
        error.explanation = fault["msg"]
        raise error from None


def _known_keys(annotation: Any) -> list[str]:
    """The keys of a model, and of the models inside it."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        return [
            *fields,
            *(key for field in fields.values() for key in _known_keys(field.annotation)),
        ]
    return [key for inner in get_args(annotation) for key in _known_keys(inner)]


def exact_json(value: Fraction) -> int | str:
    """A given as a file holds it: a whole number, or a string such as "5/2"."""
    return value.numerator if value.denominator == 1 else str(value)


def decimal_json(value: Fraction) -> int | float | str:
    """The same, but a decimal where that is exact, as people write modules and efficiencies."""
    is_decimal = value.denominator > 1 and Fraction(repr(float(value))) == value
    return float(value) if is_decimal else exact_json(value)
