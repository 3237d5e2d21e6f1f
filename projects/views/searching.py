"""The search box above a list."""

from typing import TypeVar

from django.db.models import Model, Q, QuerySet
from django.db.models.functions import Length
from django.http import HttpRequest

from projects.spreadsheets.cells.text import clean

LONGEST_SEARCH = 200
M = TypeVar("M", bound=Model)


def sought(request: HttpRequest) -> str:
    return clean(request.GET.get("q", "")[:LONGEST_SEARCH].replace("\0", ""))


def matching(request: HttpRequest, *fields: str) -> Q:
    """The rows in which any of the fields holds the words sought; all rows, if none are."""
    words = sought(request)
    return Q(*((f"{field}__icontains", words) for field in fields if words), _connector=Q.OR)


def by_id(rows: QuerySet[M]) -> QuerySet[M]:
    """Ids are text, but people expect 9 before 10."""
    return rows.order_by(Length("key"), "key")
