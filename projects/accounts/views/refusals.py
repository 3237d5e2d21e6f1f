from collections.abc import Iterator
from contextlib import contextmanager

from django.forms import Form

from projects.refusal import Refusal


@contextmanager
def refusal_shown_on(form: Form, field: str | None = None) -> Iterator[None]:
    """Ends the block, and puts the reason beside the field that it concerns."""
    try:
        yield
    except Refusal as refusal:
        form.add_error(field, str(refusal))
