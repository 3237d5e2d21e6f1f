"""Checking a request with the form of the page that does the same."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar

from django.core.exceptions import NON_FIELD_ERRORS
from django.forms import BaseForm
from rest_framework.exceptions import ValidationError

from projects.api.base.errors import WHOLE_REQUEST

Form = TypeVar("Form", bound=BaseForm)


def checked(
    make: Callable[[Any], Form],
    values: Mapping[str, Any],
    *,
    without: Collection[str] = (),
    naming: Callable[[str], str] = str,
) -> Form:
    """The valid form, as if `values` had been typed over what its page shows at first.

    `naming` gives the request's name for one of the form's fields.
    """
    form = make({field.name: field.initial for field in make(None)} | dict(values))
    for name in without:
        form.fields.pop(name, None)
    if form.is_valid():
        return form
    raise ValidationError(
        {
            WHOLE_REQUEST if name == NON_FIELD_ERRORS else naming(name): list(map(str, messages))
            for name, messages in form.errors.items()
        }
    )
