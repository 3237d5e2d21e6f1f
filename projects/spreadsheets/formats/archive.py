"""The XML parts of a zipped workbook, read within limits that bound time and memory."""

import codecs
import io
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, iterparse

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.problems import refusal


class Archive:
    def __init__(self, content: bytes, kind: str) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._members = {name.lower(): name for name in self._zip.namelist()}
        self._room = limits.most_elements(kind)
        # No member is ever unpacked past the size that it declares.
        if sum(member.file_size for member in self._zip.infolist()) > limits.MOST_UNPACKED_BYTES:
            message = _("The workbook unpacks to more than the limit of %(limit)s MB.")
            raise refusal(message % {"limit": limits.MOST_UNPACKED_BYTES // limits.MEGABYTE})

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def read(self, name: str) -> bytes:
        part = self._zip.read(self._members[name.lower()])
        if part.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            part = part.decode("utf-16").rpartition("?>")[2].encode()
        # Entities need a document type, which no spreadsheet program writes.
        if b"<!DOCTYPE" in part or b"\x00" in part[:100]:
            raise ValueError(name)
        return part

    def admit(self, part: bytes, most: int | None = None) -> bytes:
        """Count a part's elements and attributes against the limit, before any is parsed."""
        size = part.count(b"<") - part.count(b"</") + part.count(b"=") // 8
        self._room -= size
        if self._room < 0 or (most is not None and size > most):
            raise refusal(
                _(
                    "The workbook has far more cells or styles than its table needs. Copy the "
                    "table alone into a new workbook, or save it as CSV."
                )
            )
        return part

    def elements(self, name: str) -> Iterator[tuple[str, Element]]:
        """Those of a part that holds no cells, such as the styles."""
        return elements(self.admit(self.read(name), limits.MOST_STYLE_ELEMENTS))


def elements(part: bytes) -> Iterator[tuple[str, Element]]:
    """Each element as it ends, with its name. Namespaces differ between dialects, so they go."""
    for _event, element in iterparse(io.BytesIO(part)):
        yield local_name(element.tag), element


@lru_cache(maxsize=1024)
def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.items()}


def children(element: Element, name: str) -> list[Element]:
    return [child for child in element if local_name(child.tag) == name]
