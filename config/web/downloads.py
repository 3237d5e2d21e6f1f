"""Files that the browser saves."""

from pathlib import PurePosixPath

from django.http import HttpResponse
from django.utils.http import content_disposition_header

CONTENT_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".jpg": "image/jpeg",
    ".json": "application/json",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".webp": "image/webp",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}
LONGEST_STEM = 100


def attachment(content: bytes, filename: str) -> HttpResponse:
    """A download that is never shown as a page or cached. The name may hold users' text."""
    name = PurePosixPath("".join(c if c.isalnum() or c in " .-_" else "-" for c in filename))
    return HttpResponse(
        content,
        content_type=CONTENT_TYPES.get(name.suffix, "application/octet-stream"),
        headers={
            "Content-Disposition": content_disposition_header(
                True, name.stem[:LONGEST_STEM] + name.suffix
            ),
            "X-Content-Type-Options": "nosniff",
            "Cache-Control": "private, no-store",
        },
    )
