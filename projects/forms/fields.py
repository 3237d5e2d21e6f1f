"""Fields that take numbers and text as people type them."""

from typing import Any

from django import forms

from projects.rules import LARGEST_AMOUNT


class NumberField(forms.FloatField):
    def __init__(self, *, max_value: float = LARGEST_AMOUNT, **options: Any) -> None:
        super().__init__(max_value=max_value, **options)
