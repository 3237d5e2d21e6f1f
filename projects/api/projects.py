"""Projects, their managers and their readiness."""

from functools import partial
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import get_language
from rest_framework import serializers

from projects.access import visible_projects
from projects.accounts.models import User
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Body, FormBody, Record, Search
from projects.forms.details import DetailsForm, MemberForm, NameForm, NewProjectForm
from projects.models import Project
from projects.setup import copying, details, members, ways
from projects.setup.readiness import readiness
from projects.views.searching import matching

section = Section("Projects")


class ProjectSerializer(Record):
    currency = serializers.CharField(source="rules.currency")
    revision = serializers.IntegerField(help_text="Each correction raises it by one.")

    class Meta:
        model = Project
        fields = [
            *("id", "name", "language", "help_contact", "currency", "status", "revision"),
            *(
                "way",
                "is_sample",
                "created_at",
                "published_at",
                "contacts_erased_at",
                "archived_at",
            ),
        ]


class ProjectDetailsSerializer(FormBody):
    form = DetailsForm
    names = ("name", "language", "help_contact")


class NewProjectSerializer(FormBody):
    form = NewProjectForm
    names = ("name", "language", "help_contact", "currency", "way", "prices")
    optional = ("language", "currency")


class WaySerializer(Body):
    way = serializers.ChoiceField(Project.Way.values)


class ProjectCopySerializer(FormBody):
    form = NameForm
    names = ("name",)


class MemberSerializer(Record):
    class Meta:
        model = User
        fields = ["id", "email", "name", "is_active"]


class NewMemberSerializer(FormBody):
    form = MemberForm
    names = ("email",)


class ReadinessItemSerializer(serializers.Serializer):
    ok = serializers.BooleanField()
    is_warning = serializers.BooleanField(help_text="It deserves a look, and blocks nothing.")
    text = serializers.CharField()


class ReadinessSerializer(serializers.Serializer):
    is_ready = serializers.BooleanField()
    items = ReadinessItemSerializer(many=True)


@section.get("projects/", query=Search, lists=ProjectSerializer)
def list_projects(call: Call) -> list[Project]:
    """List your projects, the newest first.

    An admin gets every project.
    """
    return call.page(visible_projects(call.user).filter(matching(call.request, "name")))


@section.post("projects/", takes=NewProjectSerializer, gives=ProjectSerializer, status=201)
def create_project(call: Call) -> Project:
    """Create a draft, with you as its manager."""
    form = checked(NewProjectForm, {"language": get_language(), **call.body})
    return details.create_project(call.user, **form.cleaned_data)


@section.get(PROJECT, gives=ProjectSerializer)
def get_project(call: Call, project: Project) -> Project:
    """Read a project."""
    return project


@section.patch(PROJECT, takes=ProjectDetailsSerializer, gives=ProjectSerializer)
def update_project(call: Call, project: Project) -> Project:
    """Change a project's name, language or help contact."""
    form = checked(partial(DetailsForm, initial=dict(vars(project))), call.body)
    details.update_details(project, call.user, **form.cleaned_data)
    return project


@section.put(f"{PROJECT}way/", takes=WaySerializer, gives=ProjectSerializer)
def choose_way(call: Call, project: Project) -> Project:
    """Choose a draft's way, which sets its rules and picks its characteristics."""
    ways.choose_way(project, call.user, call.body["way"])
    return project


@section.delete(PROJECT)
def delete_project(call: Call, project: Project) -> None:
    """Delete a draft."""
    details.delete_draft(project, call.user)


@section.post(f"{PROJECT}copy/", takes=ProjectCopySerializer, gives=ProjectSerializer, status=201)
def copy_project(call: Call, project: Project) -> Project:
    """Create a draft with this project's rules, characteristics, organiser and terms."""
    return copying.copy_project(project, call.user, **checked(NameForm, call.body).cleaned_data)


@section.get(f"{PROJECT}readiness/", gives=ReadinessSerializer)
def get_readiness(call: Call, project: Project) -> dict[str, Any]:
    """See what is still needed before the survey opens, or before a run."""
    items = readiness(project)
    return {"is_ready": all(item.ok for item in items), "items": items}


@section.get(f"{PROJECT}members/", lists=MemberSerializer)
def list_members(call: Call, project: Project) -> list[User]:
    """List a project's managers."""
    return call.page(project.members.order_by("email"))


@section.post(f"{PROJECT}members/", takes=NewMemberSerializer, gives=MemberSerializer, status=201)
def add_member(call: Call, project: Project) -> User:
    """Add a manager who has an account."""
    return members.add_member(project, call.user, **checked(MemberForm, call.body).cleaned_data)


@section.delete(f"{PROJECT}members/<int:user_id>/")
def remove_member(call: Call, project: Project, user_id: int) -> None:
    """Remove a manager, unless she is the last."""
    members.remove_member(project, call.user, get_object_or_404(project.members, pk=user_id))
