"""A finished run's plans, and the files to take away."""

from pathlib import Path
from typing import Any

from django.http import HttpResponse
from rest_framework import serializers
from rest_framework.fields import SkipField

from allocation import verifier
from allocation.api.runs import RUN, find_run
from allocation.reports import exports
from allocation.runs import bundles
from allocation.runs.visibility import visible_result
from config.web.downloads import attachment
from projects.api.base.fields import TextList
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.models import Project
from projects.rules import CHOICES

section = Section("Results")
PLANS = CHOICES["binding_plan"]
ADMINS = "Only admins get it."
SEARCH = "Only a plan that came from the search has it."
PRICES = "An exact decimal. Only the price list has it."
TOTALS = "An exact decimal, given in place of the rows where you get only totals."


class OptionalAmount(serializers.CharField):
    def get_attribute(self, instance: Any) -> Any:
        # A field that allows null would otherwise show as null in the plans that lack it.
        if self.source not in instance:
            raise SkipField
        return super().get_attribute(instance)


class DealSerializer(serializers.Serializer):
    old = serializers.CharField()
    owner = serializers.CharField()
    new = serializers.CharField()
    payment = serializers.CharField(help_text="An exact decimal. Above zero, she receives it.")
    credit = serializers.CharField(required=False, help_text=PRICES)
    improvement = serializers.FloatField(required=False, help_text=ADMINS)
    disproportionality = serializers.FloatField(required=False, help_text=ADMINS)
    envy = serializers.FloatField(required=False, help_text=ADMINS)


class PlanSerializer(serializers.Serializer):
    welfare = serializers.FloatField()
    max_disproportionality = serializers.FloatField()
    max_envy = serializers.FloatField()
    proportional = serializers.BooleanField()
    envy_free = serializers.BooleanField()
    below_share = serializers.IntegerField(help_text="How many rows get less than a fair share.")
    critical_cycle = TextList(required=False, help_text=ADMINS)
    fully_levelled = serializers.BooleanField()
    levels = serializers.IntegerField()
    lower_bound = serializers.FloatField(required=False, help_text=SEARCH)
    proven_optimal = serializers.BooleanField(required=False, help_text=SEARCH)
    prices = serializers.DictField(
        child=serializers.CharField(), required=False, help_text=f"By new apartment. {PRICES}"
    )
    lie_bound = OptionalAmount(
        required=False,
        allow_null=True,
        help_text="The most that a lie about her values gains the owner of one apartment. Null "
        f"where a limit or a promise binds, or apartments are to spare. {PRICES}",
    )
    largest_bill = serializers.CharField(required=False, help_text=TOTALS)
    largest_receipt = serializers.CharField(required=False, help_text=TOTALS)
    rows = DealSerializer(many=True)


class PlansSerializer(serializers.Serializer):
    min_disproportionality = PlanSerializer()
    min_envy = PlanSerializer()
    min_envy_search = PlanSerializer(required=False)
    price_list = PlanSerializer(required=False)


class UsedPremiumSerializer(serializers.Serializer):
    premium = serializers.FloatField(help_text="In percentage points.")
    p_value = serializers.FloatField(allow_null=True)


class ResultSerializer(serializers.Serializer):
    format = serializers.IntegerField()
    currency = serializers.CharField()
    mean_new_value = serializers.FloatField()
    premiums = serializers.DictField(child=UsedPremiumSerializer())
    auto_cap = serializers.IntegerField(allow_null=True, help_text="The cap that `auto` came to.")
    proportional_exists = serializers.BooleanField()
    unused = TextList(help_text="The new apartments that nobody gets.")
    plans = PlansSerializer()
    warnings = TextList(help_text="Optional steps that failed.")
    totals_only = serializers.BooleanField(
        required=False, help_text="Given, as true, where the plans come without rows."
    )


@section.get(f"{RUN}result/", gives=ResultSerializer)
def get_result(call: Call, project: Project, number: int) -> dict[str, Any]:
    """Read the plans of a run that is done.

    A manager gets assignments, payments and project-wide figures. An admin also gets each
    owner's figures, and her look is logged. In a project with a `way`, a manager gets only the
    totals of a what-if run that has not been published.
    """
    return visible_result(find_run(project, number), call.user)


@section.get(f"{RUN}plans.xlsx", files=["xlsx"])
def export_plans(call: Call, project: Project, number: int) -> HttpResponse:
    """Download all of a run's plans as a workbook."""
    content = exports.plans_xlsx(find_run(project, number), call.user)
    return attachment(content, f"run-{number}-plans.xlsx")


@section.get(f"{RUN}plans/<str:plan>.csv", choices={"plan": PLANS}, files=["csv"])
def export_plan(call: Call, project: Project, number: int, plan: str) -> HttpResponse:
    """Download one plan as CSV."""
    content = exports.plan_csv(find_run(project, number), call.user, plan)
    return attachment(content, f"run-{number}-{plan}.csv")


@section.get(f"{RUN}bundle.json", admin=True, files=["json"])
def export_bundle(call: Call, project: Project, number: int) -> HttpResponse:
    """Download a run's inputs, rules, plans and proofs, for the verifier.

    Its SHA-256 is the `bundle_hash` of the run's publication.
    """
    content = bundles.export_bundle(find_run(project, number), call.user)
    return attachment(content, f"run-{number}-bundle.json")


@section.get("verifier.py", admin=True, files=["py"])
def get_verifier(call: Call) -> HttpResponse:
    """Download the verifier, which checks a bundle with plain Python."""
    return attachment(Path(verifier.__file__).read_bytes(), "verifier.py")
