"""Telling a floor plan's kind from its bytes, and serving it so that it can never run."""

from django.http import HttpResponse
from django.utils.translation import gettext as _

from config.web.downloads import attachment
from projects.models import FloorPlan
from projects.refusal import Refusal

MEGABYTE = 2**20
LARGEST_MEGABYTES = 5
PROJECT_MEGABYTES = 200
# No SVG, which can hold scripts.
EXTENSIONS = ("png", "jpg", "webp", "pdf")


def limits_sentence() -> str:
    text = _("A PNG, JPEG or WebP image, or a PDF, of up to %(each)s MB.")
    return text % {"each": LARGEST_MEGABYTES}


def checked_extension(content: bytes) -> str:
    """By how the file starts. How it ends shows whether all of it arrived."""
    if len(content) > LARGEST_MEGABYTES * MEGABYTE:
        text = _("The file is larger than %(each)s MB. Save it at a lower resolution.")
        raise Refusal(text % {"each": LARGEST_MEGABYTES})
    if content.startswith(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"):
        extension, is_whole = "png", b"IDAT" in content and b"\0\0\0\0IEND" in content
    elif content.startswith(b"\xff\xd8\xff"):
        extension, is_whole = "jpg", b"\xff\xd9" in content.partition(b"\xff\xda")[2]
    elif content.startswith(b"RIFF") and content[8:15] == b"WEBPVP8":
        extension, is_whole = "webp", int.from_bytes(content[4:8], "little") + 8 <= len(content)
    elif content.startswith(b"%PDF-"):
        extension, is_whole = "pdf", b"%%EOF" in content
    else:
        raise Refusal(
            _("This file is not a PNG, JPEG, WebP or PDF, whatever its name. Save it as one.")
        )
    if not is_whole:
        raise Refusal(_("The file is damaged or cut short. Save it again, and attach the copy."))
    return extension


def served(plan: FloorPlan) -> HttpResponse:
    """An image is shown. A PDF can hold scripts, so it is only ever a download."""
    response = attachment(bytes(plan.content), f"floor-plan-{plan}.{plan.extension}")
    response["Content-Security-Policy"] = "default-src 'none'; frame-ancestors 'none'; sandbox"
    if plan.is_image:
        response["Content-Disposition"] = response["Content-Disposition"].replace(
            "attachment", "inline", 1
        )
    return response
