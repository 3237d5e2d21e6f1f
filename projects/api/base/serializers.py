"""The bases of requests and replies, and the paging of lists."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination

from config.web.paging import PAGE_SIZE
from projects.api.base.fields import Number, TextList
from projects.forms.fields import NumberField
from projects.forms.reason import LONGEST_REASON
from projects.forms.rule_fields import StepsField

Fields = dict[str, serializers.Field]


class Body(serializers.Serializer):
    # A misspelt field must not pass for one that was left out.
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := sorted(data.keys() - self.fields.keys())):
            problem = _("This request has no such field.")
            raise serializers.ValidationError({name: [problem] for name in unknown})
        return super().to_internal_value(data)


class FormBody(Body):
    # The `names` fields of a page's `form`, as JSON. Pass the values to that form through
    # `forms.checked`, which holds the rules. The names are listed since they are public.
    form: type[forms.BaseForm]
    names: tuple[str, ...]
    optional: tuple[str, ...] = ()

    def get_fields(self) -> Fields:
        declared = self.form.base_fields  # type: ignore[attr-defined]
        mirrored = {name: _mirror(declared[name], name in self.optional) for name in self.names}
        return mirrored | super().get_fields()


class Record(serializers.ModelSerializer):
    # A reply has every field, whatever the model lets one leave out.
    def get_fields(self) -> Fields:
        fields = super().get_fields()
        for field in fields.values():
            field.required = not field.read_only
        return fields


class ReasonSerializer(Body):
    reason = serializers.CharField(
        max_length=LONGEST_REASON,
        allow_blank=True,
        required=False,
        help_text="Needed once the change is a correction. It is kept for good.",
    )


class Search(serializers.Serializer):
    q = serializers.CharField(required=False, allow_blank=True, help_text="Words to search for.")


def _mirror(field: forms.Field, optional: bool) -> serializers.Field:
    may_be_empty = not field.required
    options: dict[str, Any] = {
        "required": field.required and not optional,
        "help_text": ". ".join(str(text) for text in (field.label, field.help_text) if text),
    }
    match field:
        case forms.BooleanField():
            return serializers.BooleanField(**options)
        case forms.MultipleChoiceField():
            return TextList(**options)
        case forms.ChoiceField():
            keys = [key for key, _label in field.choices if key]  # type: ignore[union-attr, misc]
            return serializers.ChoiceField(keys, allow_blank=may_be_empty, **options)
        case forms.CharField():
            options.update(max_length=field.max_length, trim_whitespace=field.strip)
            return serializers.CharField(allow_blank=may_be_empty, **options)
        case forms.DateTimeField():
            return serializers.DateTimeField(allow_null=may_be_empty, **options)
        case forms.IntegerField():
            options.update(min_value=field.min_value, max_value=field.max_value)
            return serializers.IntegerField(allow_null=may_be_empty, **options)
        case StepsField():
            return serializers.DictField(child=Number(), **options)
        case NumberField():
            return Number(allow_null=may_be_empty, **options)
    raise TypeError(f"{type(field).__name__} has no JSON form")


class Paging(PageNumberPagination):
    page_size = PAGE_SIZE
    page_size_query_param = "page_size"
    max_page_size = 1000
    page_query_description = "The page's number, from 1."
    page_size_query_description = f"{page_size} unless you say otherwise; {max_page_size} at most."
