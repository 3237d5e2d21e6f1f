"""Reading a request's JSON."""

import json
from collections.abc import Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser

LARGEST_BODY_BYTES = 2**20


class StrictJsonParser(JSONParser):
    """One object, in UTF-8, with nothing in it that would be lost or could not be stored."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        content = stream.read(LARGEST_BODY_BYTES + 1)
        if len(content) > LARGEST_BODY_BYTES:
            raise ParseError(_("The body is larger than 1 MB. Upload many rows as a file."))
        try:
            data = json.loads(content.decode("utf-8-sig"), object_pairs_hook=_without_repeats)
            # This fails on NaN, on infinities and on lone surrogates.
            json.dumps(data, allow_nan=False, ensure_ascii=False).encode()
        except (ValueError, RecursionError) as error:
            message = _("The body is not valid JSON: %(cause)s")
            raise ParseError(message % {"cause": error}) from error
        if not isinstance(data, dict):
            raise ParseError(_("The body must be a JSON object."))
        return data


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for name, value in pairs:
        if name in members:
            raise ParseError(_("The body gives “%(name)s” twice.") % {"name": name})
        members[name] = value
    return members
