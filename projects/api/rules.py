"""The rules that a project announces."""

from functools import partial
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from projects.api.base.fields import Number
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Fields, FormBody, ReasonSerializer
from projects.forms.rules import RulesForm
from projects.models import Project
from projects.rules import DEFINITIONS, TERMS_OF_ANSWERS, Rules
from projects.rules.sentences import describe_rules
from projects.setup.rule_changes import change_rules

section = Section("Rules", f"{PROJECT}rules/")
METHOD = tuple(name for name in DEFINITIONS if name not in (*TERMS_OF_ANSWERS, "max_payment"))


@extend_schema_field(
    {"oneOf": [{"type": "number", "nullable": True}, {"type": "string", "enum": ["auto"]}]}
)
class Cap(Number):
    def to_internal_value(self, data: Any) -> Any:
        return data if data == "auto" else super().to_internal_value(data)

    def to_representation(self, value: Any) -> Any:
        return value


class RulesBody(FormBody):
    form = RulesForm
    max_payment = Cap(
        allow_null=True,
        required=False,
        help_text="The most that an owner pays: a sum, `auto` for the lowest fair cap, or null.",
    )


class RulesSerializer(RulesBody):
    names = (*TERMS_OF_ANSWERS, *METHOD)
    sentences = serializers.SerializerMethodField(help_text="The rules as owners are told them.")

    def get_fields(self) -> Fields:
        fields = super().get_fields()
        for name in (*self.names, "max_payment"):
            fields[name].required = True
        return fields

    def get_sentences(self, rules: Rules) -> list[str]:
        return describe_rules(rules)


class RuleChangesSerializer(RulesBody, ReasonSerializer):
    names = RulesSerializer.names


class WhatIfRulesSerializer(RulesBody):
    names = optional = METHOD


@section.get("", gives=RulesSerializer)
def get_rules(call: Call, project: Project) -> Rules:
    """Read the announced rules."""
    return project.rules


@section.patch("", takes=RuleChangesSerializer, gives=RulesSerializer)
def update_rules(call: Call, project: Project) -> Rules:
    """Change some of the rules.

    Once the survey has opened, this is a correction.
    """
    change_rules(project, call.user, changed_rules(project.rules, call.body), reason=call.reason)
    return project.rules


def changed_rules(rules: Rules, changes: dict[str, Any], prefix: str = "") -> Rules:
    """`prefix` leads to the changes in the request, for its errors."""
    typed = dict(changes)
    if "max_payment" in changes:
        cap = {None: "none", "auto": "auto"}.get(changes["max_payment"], "fixed")
        typed.update(cap=cap, max_payment=changes["max_payment"] if cap == "fixed" else None)
    form = checked(partial(RulesForm, rules=rules), typed, naming=lambda name: prefix + name)
    return form.to_rules()
