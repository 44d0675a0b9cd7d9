"""The kinds of value that all calls share, and paging."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Annotated, Any, Generic, Literal, TypeVar

from django.db.models import Model, QuerySet
from ninja import Header, Schema
from pydantic import AfterValidator, AwareDatetime, BaseModel, BeforeValidator, ConfigDict, Field

from exercises.files.rosters.students import MAX_EMAIL_LENGTH, MAX_ID_LENGTH

Item = TypeVar("Item")
Row = TypeVar("Row", bound=Model)
Language = Literal["en", "ru", "uk"]
ONE_LINE = r"^[^\x00-\x1f]*$"


def _written_time(value: object) -> datetime:
    if not isinstance(value, str):
        raise ValueError("Give a time such as 2027-01-31T12:00:00Z")
    return datetime.fromisoformat(value.upper())


def _in_utc(time: datetime) -> datetime:
    if not 1970 <= time.year <= 2200:
        raise ValueError("The year must be from 1970 to 2200")
    return time.astimezone(UTC)


Time = Annotated[AwareDatetime, BeforeValidator(_written_time), AfterValidator(_in_utc)]
Title = Annotated[str, Field(max_length=150, pattern=ONE_LINE)]
Code = Annotated[str, Field(max_length=MAX_ID_LENGTH, pattern=ONE_LINE)]
Email = Annotated[
    str, Field(max_length=MAX_EMAIL_LENGTH, pattern=r"^([^\x00-\x20@]+@[^\x00-\x20@]+)?$")
]
Percent = Annotated[float, Field(ge=0, le=100, strict=True)]
IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        max_length=200,
        description="Repeating a call with its key, within 24 hours, only repeats its answer.",
    ),
]


class In(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)


class Paging(Schema):
    after: int = Field(0, ge=0, le=2**62, description="The `next` of the page before.")
    limit: int = Field(100, ge=1, le=500)


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: int | None


def page_of(rows: QuerySet[Row], paging: Paging, describe: Callable[[Row], Item]) -> dict[str, Any]:
    found = list(rows.filter(pk__gt=paging.after).order_by("pk")[: paging.limit + 1])
    shown = found[: paging.limit]
    return {
        "items": list(map(describe, shown)),
        "next": shown[-1].pk if len(found) > len(shown) else None,
    }
