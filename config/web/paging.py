"""Long lists, a page at a time."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

PAGE_SIZE = 50


def page_of(request: HttpRequest, rows: Sequence[Any] | QuerySet[Any]) -> Page[Any]:
    """The page that `?page=` asks for; `parts/paging.html` draws its links."""
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def page_or_all(request: HttpRequest, rows: Sequence[Any]) -> Page[Any]:
    """For a list that may be printed: `?page=all` asks for the whole of it."""
    if request.GET.get("page") == "all":
        return Paginator(rows, len(rows) or 1).page(1)
    return page_of(request, rows)
