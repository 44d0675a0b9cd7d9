"""Model fields that the apps share."""

import json
import secrets
import zlib
from typing import TYPE_CHECKING, Any

from django.db import models
from pydantic_core import PydanticSerializationError, to_json

if TYPE_CHECKING:
    _Field = models.Field[Any, Any]
else:
    _Field = models.Field


class VerbatimJSONField(_Field):
    """JSON kept as text. PostgreSQL's own type would reorder keys and refuse a NUL."""

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *_: object) -> Any:
        return None if value is None else json.loads(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)


class PackedJSONField(_Field):
    """JSON kept compressed, for values that are large and never searched."""

    def get_internal_type(self) -> str:
        return "BinaryField"

    def from_db_value(self, value: bytes | None, *_: object) -> Any:
        return None if value is None else unpacked(value)

    def get_prep_value(self, value: Any) -> bytes | None:
        return None if value is None else packed(value)

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)


def packed(value: Any, level: int = 6) -> bytes:
    """Compressed JSON. A lower level is quicker, and larger."""
    try:
        text = to_json(value)  # Several times as fast as `json`.
    except PydanticSerializationError:  # Half of a surrogate pair, which UTF-8 cannot hold.
        text = json.dumps(value, separators=(",", ":")).encode()
    return zlib.compress(text, level)


def unpacked(stored: bytes) -> Any:
    return json.loads(zlib.decompress(stored))


def new_token() -> str:
    """128 random bits for a link."""
    return secrets.token_urlsafe(16)
