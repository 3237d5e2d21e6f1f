"""The schema of each analysis's findings, from the types that the computation declares."""

from typing import Any, Literal, NotRequired, TypedDict

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.plumbing import resolve_type_hint
from rest_framework import serializers

from allocation.computation.analyses.answers_review import AnswersReview
from allocation.computation.analyses.baselines import Practice
from allocation.computation.analyses.cap_curve import CapCurve
from allocation.computation.analyses.envy_map import EnvyMap
from allocation.computation.analyses.manipulation import Lying
from allocation.computation.analyses.sensitivity import Shaking
from allocation.computation.analyses.staff_terms import OwnTerms
from allocation.computation.analyses.without_adjustment import WithoutAdjustment
from allocation.computation.analyses.worse_off import WorseOff
from allocation.models import Analysis

Kind = Analysis.Kind


class Claim(TypedDict):
    name: str
    status: Literal["holds", "fails", "unproved"]
    detail: str


class Proofs(TypedDict):
    holds: bool
    bundle_hash: str
    claims: NotRequired[list[Claim]]  # for admins


TYPES = {
    Kind.PROOFS: Proofs,
    Kind.PRACTICE: Practice,
    Kind.WORSE_OFF: WorseOff,
    Kind.WITHOUT_ADJUSTMENT: WithoutAdjustment,
    Kind.CAP_CURVE: CapCurve,
    Kind.ANSWERS_REVIEW: AnswersReview,
    Kind.ENVY_MAP: EnvyMap,
    Kind.LYING: Lying,
    Kind.SHAKING: Shaking,
    Kind.OWN_TERMS: OwnTerms,
}


class FindingsField(serializers.JSONField):
    pass


class FindingsSchema(OpenApiSerializerFieldExtension):
    target_class = FindingsField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schemas = {kind: resolve_type_hint(TYPES[kind]) for kind in Kind}
        for order in ("by_price", "lottery", "at_prices"):
            # A manager does not get these.
            required = schemas[Kind.PRACTICE]["properties"][order]["required"]
            required[:] = [
                name for name in required if name not in ("rows", "order", "above_limit")
            ]
        return {
            "anyOf": [
                {"title": kind.value, "nullable": True, **schema}
                for kind, schema in schemas.items()
            ]
        }
