"""Published results. The latest is in force."""

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from allocation.api.results import PLANS
from allocation.models import Publication
from allocation.publishing import acceptances
from projects.api.base.fields import email_of
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Record
from projects.models import Project

section = Section("Publications", f"{PROJECT}publications/")


class PublicationSerializer(Record):
    number = serializers.IntegerField()
    run = serializers.IntegerField(source="run.number")
    plan = serializers.ChoiceField(PLANS)
    seed = serializers.CharField(source="project.seed", help_text="The lottery's, now revealed.")
    published_by = email_of("published_by")

    class Meta:
        model = Publication
        fields = [
            *("number", "run", "plan", "reason", "self_reviewed"),
            *("seed", "bundle_hash", "audit_hash", "published_by", "published_at"),
        ]


class StandingSerializer(serializers.Serializer):
    accepting = serializers.IntegerField()
    objecting = serializers.IntegerField()


@section.get("", lists=PublicationSerializer)
def list_publications(call: Call, project: Project) -> list[Publication]:
    """List the published results: first the one in force, then those that it superseded."""
    return call.page(project.publications.select_related("run", "published_by"))


@section.get("<int:number>/", gives=PublicationSerializer)
def get_publication(call: Call, project: Project, number: int) -> Publication:
    """Read a publication."""
    return get_object_or_404(project.publications, number=number)


@section.get("<int:number>/standing/", gives=StandingSerializer)
def get_standing(call: Call, project: Project, number: int) -> dict[str, int]:
    """Count the owners who accept a result and who object to it, by their latest word."""
    standing = acceptances.acceptances_of(get_publication(call, project, number))
    return {"accepting": len(standing.accepting), "objecting": len(standing.objecting)}
