"""A preview's rows, changes and problems, laid out for its pages."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from config.templatetags.figures import ABSENT, isolate, number
from config.web.paging import page_of
from projects import catalogue
from projects.spreadsheets.problems import Finding, grouped
from projects.spreadsheets.tables.fields import HAS
from projects.uploads.choices import remedy_key
from projects.uploads.preview import Change, Preview

FIRST_ROWS = 5
FIRST_FINDINGS = 20
FIRST_CHANGES = 10
LISTS = ("problems", "warnings", "changes")


def preview_tables(
    request: HttpRequest, preview: Preview, labels: Mapping[str, str]
) -> dict[str, Any]:
    """The start of each list or, for `?show=`, a page of the whole of one."""
    show = request.GET.get("show")
    if show in LISTS and request.method != "POST":
        page = page_of(request, getattr(preview, show))
        if show == "changes":
            rows = [_worded(change, labels) for change in page]
        else:
            rows = [_finding(Finding(problem), offers=False) for problem in page]
        return {"show": show, "page": page, "rows": rows}
    fields = [column.field for column in preview.reading.columns if column.field]
    counts = Counter(change.action for change in preview.changes)
    # Added rows need no list: the first rows show what they are like.
    shown = [change for change in preview.changes[:FIRST_CHANGES] if change.action != "add"]
    problems, warnings = grouped(preview.problems), grouped(preview.warnings)
    return {
        "counts": {action: counts[action] for action in ("add", "change", "remove")},
        "disputed": some_of(preview.disputed),
        "problems": [_finding(each) for each in _questions_first(problems)],
        "warnings": [_finding(each) for each in _questions_first(warnings)],
        "changes": [_worded(change, labels) for change in shown],
        "headings": [labels.get(name, name) for name in fields],
        "first_rows": [
            (str(row["row"]), [_shown(_cell(row, name)) for name in fields])
            for row in preview.reading.rows[:FIRST_ROWS]
        ],
    }


def _questions_first(findings: list[Finding]) -> list[Finding]:
    """One answer may settle many other problems."""
    return sorted(findings, key=lambda finding: not finding.first.remedies)[:FIRST_FINDINGS]


def _finding(finding: Finding, offers: bool = True) -> dict[str, Any]:
    problem = finding.first
    return {
        "row": str(problem.row or ""),
        "column": problem.column,
        "message": f"{problem.message} {finding.repeats}".rstrip(),
        "remedies": {remedy_key(each): each.label for each in problem.remedies if offers},
    }


def _cell(row: dict[str, Any], name: str) -> Any:
    stated = {HAS + key: has for key, has in row.get("has", {}).items()}
    cells = row | row.get("characteristics", {}) | row.get("quantities", {}) | row.get("theta", {})
    cells |= row.get("difference", {})
    if name == "status":
        return _("Reserved") if row.get("reserved") else None
    if name == "directions":
        return [catalogue.label(key) for key in catalogue.FACES if cells.get(key)]
    return (cells | stated).get(name)


def _worded(change: Change, labels: Mapping[str, str]) -> dict[str, Any]:
    differences = [
        (labels.get(name, name), _shown(before), _shown(after))
        for name, before, after in change.differences
    ]
    return {"id": change.id, "action": change.action, "differences": differences}


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, int | float):
        return number(value, 6)
    if isinstance(value, list | tuple):
        value = "; ".join(value)
    return isolate(value) if value else ABSENT
