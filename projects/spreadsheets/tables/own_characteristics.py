"""In answers, any column of numbers that the catalogue lacks is a project's own characteristic."""

import re

from projects.spreadsheets import limits
from projects.spreadsheets.cells.measures import parse_percent
from projects.spreadsheets.cells.text import fold, folded
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.tables import vocabulary
from projects.spreadsheets.tables.fields import CONTACT_FIELDS, HAS

_STATEMENT = re.compile(r"(?:has|יש)_?(.+)")
# These hold digits, but are never an answer.
_NOT_ANSWERS = frozenset[str]().union(
    folded("date|time|timestamp|submitted|row|index|unnamed: 0|תאריך|חותמת זמן|ת.ז."),
    folded("question|question no|שאלה"),
    # What Qualtrics, LimeSurvey, SurveyMonkey, Typeform and the like add to an export.
    folded(
        "response id|respondent id|collector id|submission id|entry id|network id|user id|token|"
        "last page|seed|start language|duration|duration (in seconds)|duration (seconds)|"
        "time taken|time spent|total time|interview time|progress|finished|completed|status|"
        "start date|end date|start time|end time|completion time|recorded date|date started|"
        "date submitted|date last action|submitted at|ip address|latitude|longitude|score|"
        "location latitude|location longitude|external reference|total points|total score|age|"
        "recaptcha score|מזהה תגובה|מזהה תשובה|עמוד אחרון|משך|זמן מילוי|שעת התחלה|שעת סיום|"
        "ניקוד|גיל|תעודת זהות|מספר סידורי|מספר תשובה|מספר תגובה|record id|response number|"
        "submission number|time to complete|q total duration|survey complete|session id"
    ),
    vocabulary.FALLBACK_NAMES["id"],
    vocabulary.FALLBACK_NAMES["owner"],
    *({name, *vocabulary.FIELD_NAMES[name]} for name in CONTACT_FIELDS),
)
# However many owners skipped a question in these ways, its column is not one of text.
_SKIPPED = folded("-|n/a|nan|null|none|#div/0!|#value!|unknown|not sure|don't know|לא ידוע|לא יודע")


def with_own_characteristics(
    known: dict[int, str], headers: dict[int, str], rows: list[Line]
) -> dict[int, str]:
    """Each column's field, given the `known` ones. A `has_` column needs its column of answers."""
    fields = dict(known)
    free = {i: key for i, header in headers.items() if i not in known and (key := own_key(header))}
    names = {fold(key) for key in (*free.values(), *known.values())}
    stems = {
        index: fold(found[1])
        for index, key in free.items()
        if (found := _STATEMENT.fullmatch(key)) and (key.startswith(HAS) or fold(found[1]) in names)
    }
    for index, key in free.items():
        if index not in stems and (fold(key) in stems.values() or _holds_numbers(index, rows)):
            fields[index] = key
    keys = {fold(key): key for key in fields.values()}
    fields |= {index: HAS + keys[stem] for index, stem in stems.items() if stem in keys}
    asked = set(fields.values())
    return {index: name for index, name in fields.items() if name.removeprefix(HAS) in asked}


def own_key(header: str) -> str:
    """The key of a project's own column; empty if the header shows that it is no such thing."""
    if len(header) > limits.LONGEST_TEXT or not fold(header) or fold(header) in _NOT_ANSWERS:
        return ""
    return "_".join(header.lower().replace("(%)", "").strip("% ").split())


def _holds_numbers(index: int, rows: list[Line]) -> bool:
    cells = [cell for row in rows if fold(cell := row.cell(index)) not in _SKIPPED]
    numbers = sum(map(_is_percentage, cells))
    return numbers > 0 and 2 * numbers >= len(cells)


def _is_percentage(cell: str) -> bool:
    try:
        parse_percent(cell, ".")
    except ValueError:
        return False
    return True
