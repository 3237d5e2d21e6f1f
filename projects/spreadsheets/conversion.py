"""A reading's rows as the plain values that runs are made from."""

from dataclasses import fields, replace
from typing import Any

from projects.inputs import NewApartmentInput, OldApartmentInput, OwnerAnswers, ValueTable
from projects.spreadsheets.problems import BadInput, FileProblem
from projects.spreadsheets.result import Reading


def old_units(reading: Reading) -> tuple[OldApartmentInput, ...]:
    return tuple(
        replace(
            OldApartmentInput(**_arguments(OldApartmentInput, row)),
            requires=tuple(row.get("requires", ())),
        )
        for row in _sound_rows(reading)
    )


def new_units(reading: Reading) -> tuple[NewApartmentInput, ...]:
    return tuple(
        NewApartmentInput(**_arguments(NewApartmentInput, row)) for row in _sound_rows(reading)
    )


def owner_answers(reading: Reading) -> tuple[OwnerAnswers, ...]:
    return tuple(OwnerAnswers(**_arguments(OwnerAnswers, row)) for row in _sound_rows(reading))


def value_table(reading: Reading) -> ValueTable:
    rows = _sound_rows(reading)
    owners = [row["owner"] for row in rows]
    return ValueTable(
        owners=owners,
        new_ids=list(rows[0]["new"]),
        new=[list(row["new"].values()) for row in rows],
        old=[[row["old"].get(owner, 0.0) for owner in owners] for row in rows],
        max_payment=[row.get("max_payment") for row in rows],
    )


def in_file(reading: Reading, problems: list[FileProblem]) -> list[FileProblem]:
    """The problems with their file's name, and with its own headers in place of field names."""
    headers = {column.field: column.header for column in reading.columns if column.field}
    headers |= {column.header: column.header for column in reading.columns}
    return [
        replace(problem, file=reading.filename, column=headers.get(name, name) or None)
        for problem in problems
        for name in [problem.column or ""]
    ]


def _sound_rows(reading: Reading) -> list[dict[str, Any]]:
    """All the rows or, if the reading has problems, BadInput: never a part of a file."""
    if reading.problems:
        raise BadInput(in_file(reading, reading.problems))
    return reading.rows


def _arguments(kind: type, row: dict[str, Any]) -> dict[str, Any]:
    return {field.name: row[field.name] for field in fields(kind) if field.name in row}
