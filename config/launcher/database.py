"""The database, as commands meet it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import DatabaseError, InterfaceError, OperationalError, ProgrammingError

from config import StartError


@contextmanager
def database_errors_explained() -> Iterator[None]:
    try:
        yield
    except (DatabaseError, InterfaceError) as error:
        # A plain DatabaseError is how SQLite reports a file that is no database.
        if type(error) not in (DatabaseError, InterfaceError, OperationalError, ProgrammingError):
            raise
        reason = str(error).strip().partition("\n")[0]
        raise StartError(
            f"Cannot use the database: {reason}\n"
            'Check DATABASE_URL and FAIRFLAT_DATA_DIR. A new database needs "migrate" first.'
        ) from None
