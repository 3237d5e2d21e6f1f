"""Floor plans in the API."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Body, Record
from projects.floor_plans import attaching, files
from projects.models import FloorPlan, Project

section = Section("Floor plans", f"{PROJECT}floor-plans/")
ONE = "<int:floor_plan_id>/"


class FloorPlanSerializer(Record):
    apartment = serializers.CharField(
        source="apartment.key", allow_null=True, help_text="Its id, or null for a type's plan."
    )
    extension = serializers.CharField(help_text="png, jpg, webp or pdf, by the file's content.")
    size = serializers.IntegerField(help_text="In bytes.")

    class Meta:
        model = FloorPlan
        fields = ["id", "apartment", "apartment_type", "extension", "size", "attached_at"]


class FloorPlanFileSerializer(Body):
    apartment = serializers.CharField(required=False, help_text="A new apartment's id.")
    apartment_type = serializers.CharField(required=False, help_text="Or else a type.")
    file = serializers.FileField(
        help_text=f"PNG, JPEG, WebP or PDF, of up to {files.LARGEST_MEGABYTES} MB."
    )


@section.get("", lists=FloorPlanSerializer)
def list_floor_plans(call: Call, project: Project) -> list[FloorPlan]:
    """List a project's floor plans."""
    return call.page(attaching.listed_plans(project))


@section.post("", takes=FloorPlanFileSerializer, gives=FloorPlanSerializer, status=201)
def attach_floor_plan(call: Call, project: Project) -> FloorPlan:
    """Attach a floor plan to a new apartment or to a type.

    It replaces the plan that was there. It is never a correction.
    """
    return attaching.attach_floor_plan(project, call.user, **call.body)


@section.get(ONE, files=files.EXTENSIONS)
def get_floor_plan(call: Call, project: Project, floor_plan_id: int) -> HttpResponse:
    """Download a floor plan."""
    return files.served(get_object_or_404(project.floor_plans, pk=floor_plan_id))


@section.delete(ONE)
def remove_floor_plan(call: Call, project: Project, floor_plan_id: int) -> None:
    """Remove a floor plan."""
    plan = get_object_or_404(attaching.listed_plans(project), pk=floor_plan_id)
    attaching.remove_floor_plan(project, call.user, plan)
