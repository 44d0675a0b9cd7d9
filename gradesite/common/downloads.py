"""Files as responses."""

from django.http import HttpResponse
from django.utils.cache import add_never_cache_headers
from django.utils.http import content_disposition_header

from exercises.files.file_names import file_stem

TYPES = {
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(content: bytes, extension: str, *name: str) -> HttpResponse:
    response = HttpResponse(content, content_type=TYPES[extension])
    disposition = content_disposition_header(True, f"{file_stem(*name)}.{extension}")
    response["Content-Disposition"] = disposition or "attachment"
    add_never_cache_headers(response)
    return response
