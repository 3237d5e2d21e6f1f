"""The one reader of spreadsheets, for the site, the API and the command line."""

from projects.spreadsheets.cells.replies import NO_LIMIT
from projects.spreadsheets.checks import (
    bad_pins,
    missing_appraisals,
    missing_prices,
    too_few_new,
    unknown_owners,
    unknown_requirements,
)
from projects.spreadsheets.conversion import new_units, old_units, owner_answers
from projects.spreadsheets.loading import load_inputs, load_shortlists, load_values
from projects.spreadsheets.options import add_reading_options, reading_options
from projects.spreadsheets.problems import BadInput, FileProblem
from projects.spreadsheets.replies import shortlist_problems, shortlist_replies, stated_limits
from projects.spreadsheets.result import Column, Reading
from projects.spreadsheets.tables.table import read_table

__all__ = [
    "NO_LIMIT",
    "BadInput",
    "Column",
    "FileProblem",
    "Reading",
    "add_reading_options",
    "bad_pins",
    "load_inputs",
    "load_shortlists",
    "load_values",
    "missing_appraisals",
    "missing_prices",
    "new_units",
    "old_units",
    "owner_answers",
    "read_table",
    "reading_options",
    "shortlist_problems",
    "shortlist_replies",
    "stated_limits",
    "too_few_new",
    "unknown_owners",
    "unknown_requirements",
]
