"""A JSON file as people save it → its data."""

import json
from collections import Counter
from typing import Any

from exercises.files.decoding import decode
from exercises.language.i18n import InputError, Text

MAX_JSON_BYTES = 2_000_000


def read_json(data: bytes, numbers_as_text: bool = False) -> Any:
    if len(data) > MAX_JSON_BYTES:
        raise InputError(Text("The file is larger than {limit} MB.", limit=MAX_JSON_BYTES // 10**6))
    text = decode(data).text
    if not text.strip():
        raise InputError(Text("The file is empty."))
    number = str if numbers_as_text else None
    try:
        return json.loads(text, object_pairs_hook=_object, parse_int=number, parse_float=number)
    except json.JSONDecodeError as error:
        place = Text("line {line}, column {column}", line=error.lineno, column=error.colno)
        raise InputError(Text("{place}: {cause}", place=place, cause=_cause(error))) from None
    except RecursionError:
        raise InputError(Text("The file is nested too deeply.")) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(Text("A number in the file has too many digits.")) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(Text("The key “{key}” stands twice in one object.", key=key[:40]))
    return found


def _cause(error: json.JSONDecodeError) -> Text:
    here, before = error.doc[error.pos : error.pos + 1], error.doc[: error.pos].rstrip()[-1:]
    if error.msg == "Extra data" and here == "{":
        return Text("A second object starts here. Keep one task or mechanism in a file.")
    if here and here in "“”«„‘'":
        return Text('JSON needs straight double quotes ("), not {found}.', found=here)
    if (here and here in "]}" and before == ",") or "trailing comma" in error.msg:
        return Text("JSON allows no comma before a closing bracket.")
    if here and here in "/#":
        return Text("JSON allows no comments.")
    if not here:
        return Text("The file ends too early.")
    return Text("This is not valid JSON ({detail}).", detail=error.msg)
