"""What one file must have as a whole: its columns, and each id once."""

from collections import defaultdict
from collections.abc import Iterator

from config.i18n.wording import gettext as _
from projects import catalogue, graded
from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import shorten
from projects.spreadsheets.options import Options
from projects.spreadsheets.problems import FileProblem, listed, refusal
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.fields import APARTMENT_FIELDS, DETAILS, FIELDS, HAS, naming_field


def check_columns(reading: Reading, header_row: int, options: Options) -> None:
    present = {column.field for column in reading.columns if column.field}
    apartments = reading.kind in ("old", "new")
    _check_count(reading, present)
    needed = [name for name, field in FIELDS[reading.kind].items() if field.required]
    for name in needed:
        if name in present:
            continue
        if name == "id" and options.number_rows:
            message = _("There is no id column, so the rows are numbered. An import needs ids.")
            reading.warnings.append(_absent(reading, name, FileProblem(None, None, message)))
        else:
            message = _("There is no column for “%(field)s”. Add one, or map a column to it.")
            problem = FileProblem(header_row, name, message % {"field": shorten(name)})
            reading.problems.append(_absent(reading, name, problem))
    if apartments and not present & {"price", "price_per_sqm"} and not options.has_default_price:
        message = _("There is no column of prices, so a price per square metre must be set.")
        reading.warnings.append(_absent(reading, "price", FileProblem(None, None, message)))
    if reading.kind == "answers":
        message = _("This is a field of an apartment, not a characteristic. Remove or ignore it.")
        misplaced = sorted(present & APARTMENT_FIELDS - FIELDS["answers"].keys())
        reading.problems += [FileProblem(header_row, reading.header(f), message) for f in misplaced]
    if reading.kind == "answers" and not present - {"owner", "building"}:
        message = _("No column holds answers. Give each characteristic a column of percentages.")
        reading.problems.append(FileProblem(header_row, None, message))
    if reading.kind == "comparisons" and present <= FIELDS["comparisons"].keys():
        message = _("No column says how the two apartments differ. Give each characteristic one.")
        reading.problems.append(FileProblem(header_row, None, message))
    if reading.kind == "values" and not any(name.startswith("new:") for name in present):
        message = _("No column holds values. Head each new apartment's column new:<id>.")
        reading.problems.append(FileProblem(header_row, None, message))


def missing_characteristics(reading: Reading, row: int, options: Options) -> Iterator[FileProblem]:
    """What owners are asked about, and no column of a file of apartments gives."""
    numeric = {"floor", "area", "rooms", *reading.quantities}
    for key in options.characteristics or ():
        column = "directions" if key in catalogue.FACES else graded.column_of(key)
        if key in reading.characteristics or key in catalogue.DERIVED or column in numeric:
            continue
        if column:
            message = _(
                "Owners are asked about “%(characteristic)s”, but there is no column "
                "“%(column)s”. Add one, or map one to it."
            )
        else:
            message = _(
                "Owners are asked about “%(characteristic)s”, but there is no column for it. "
                "Add a column of yes and no, or map one to it."
            )
        text = message % {"characteristic": shorten(key), "column": column}
        yield _absent(reading, column or key, FileProblem(row, key, text))


def _absent(reading: Reading, name: str, finding: FileProblem) -> FileProblem:
    reading.missing[finding] = name
    return finding


def _check_count(reading: Reading, present: set[str]) -> None:
    others = {name.removeprefix(HAS) for name in present - FIELDS[reading.kind].keys()}
    others -= {*DETAILS["new"], *catalogue.QUANTITIES}
    if reading.kind != "values" and len(others) > limits.MOST_CHARACTERISTICS:
        message = _("The table has more characteristics than the limit of %(limit)s.")
        raise refusal(message % {"limit": limits.MOST_CHARACTERISTICS})


def repeated_names(reading: Reading) -> Iterator[FileProblem]:
    message = _("“%(value)s” appears more than once, in rows %(rows)s.")
    for problem in _repeats(reading, naming_field(reading.kind), message):
        yield _absent(reading, "building", problem)


def repeated_pins(reading: Reading) -> Iterator[FileProblem]:
    message = _("New apartment “%(value)s” is pinned more than once, in rows %(rows)s.")
    return _repeats(reading, "pinned", message)


def _repeats(reading: Reading, name: str, message: str) -> Iterator[FileProblem]:
    places = defaultdict(list)
    for row in reading.rows:
        if row.get(name) is not None:
            places[row[name]].append(row["row"])
    header = reading.header(name)
    for value, numbers in places.items():
        if len(numbers) > 1:
            text = message % {"value": value, "rows": listed(numbers)}
            yield from (FileProblem(number, header, text) for number in numbers)


def check_old_values(reading: Reading, header_row: int) -> None:
    """Each `old:` column of a table of values belongs to one of its rows."""
    owners = reading.row_numbers()
    given = reading.rows[0]["old"]
    sides = [column for column in reading.columns if (column.field or "").startswith("old:")]
    columns = dict(zip(given, sides, strict=True))
    for owner, column in columns.items():
        if owners and owner not in owners:
            message = _("No row has the owner “%(owner)s”.") % {"owner": shorten(owner)}
            reading.problems.append(FileProblem(header_row, column.header, message))
    if columns and (missing := sorted(owners.keys() - columns.keys())):
        message = _("These owners have no old:<owner> column, so its values are zero: %(owners)s.")
        reading.warnings.append(FileProblem(None, None, message % {"owners": listed(missing)}))
