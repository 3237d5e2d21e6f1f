"""What has happened: a project's corrections, its log, and the installation's log."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from projects.api.base.fields import email_of
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Record, Search
from projects.history import audit
from projects.models import AuditEntry, Correction, Project
from projects.views.searching import matching

section = Section("History")


class CorrectionSerializer(Record):
    revision = serializers.IntegerField(help_text="The project's revision that it began.")
    made_by = email_of("made_by")

    class Meta:
        model = Correction
        fields = ["revision", "action", "reason", "made_by", "made_at"]


class LogEntrySerializer(Record):
    number = serializers.IntegerField()
    actor = serializers.CharField(help_text="`staff:<e-mail>`, `owner:<key>` or `system`.")
    details_json = serializers.CharField(help_text="JSON, as the very text that was hashed.")

    class Meta:
        model = AuditEntry
        fields = ["number", "at", "actor", "action", "details_json", "hash"]


class LogCheckSerializer(serializers.Serializer):
    length = serializers.IntegerField()
    head = serializers.CharField(allow_blank=True, help_text="The hash of the last entry.")
    first_break = serializers.IntegerField(
        allow_null=True, help_text="The first entry that was changed or removed, if any was."
    )


class LogSearch(Search):
    action = serializers.CharField(required=False, help_text="Such as `run.published`.")


@section.get(f"{PROJECT}corrections/", lists=CorrectionSerializer)
def list_corrections(call: Call, project: Project) -> list[Correction]:
    """List the changes made after the survey opened, the newest first."""
    return call.page(project.corrections.select_related("made_by"))


@section.get(f"{PROJECT}log/", admin=True, query=LogSearch, lists=LogEntrySerializer)
def list_project_log(call: Call, project: Project) -> list[AuditEntry]:
    """Read a project's log, the newest entry first."""
    return call.page(_entries(call, project))


@section.get(f"{PROJECT}log/check/", admin=True, gives=LogCheckSerializer)
def check_project_log(call: Call, project: Project) -> dict[str, Any]:
    """Check a project's log for tampering."""
    return _check(project)


@section.get("log/", admin=True, query=LogSearch, lists=LogEntrySerializer)
def list_installation_log(call: Call) -> list[AuditEntry]:
    """Read the log of accounts, tokens and deleted drafts."""
    return call.page(_entries(call, None))


@section.get("log/check/", admin=True, gives=LogCheckSerializer)
def check_installation_log(call: Call) -> dict[str, Any]:
    """Check the installation's log for tampering."""
    return _check(None)


def _entries(call: Call, project: Project | None) -> QuerySet[AuditEntry]:
    wanted = matching(call.request, "actor", "action", "details_json", "hash")
    entries = audit.entries(project).filter(wanted)
    return entries.filter(action=call.query["action"]) if "action" in call.query else entries


def _check(project: Project | None) -> dict[str, Any]:
    chain = audit.chain_of(project)
    return {
        "length": chain.length if chain else 0,
        "head": chain.head if chain else "",
        "first_break": audit.first_break(project),
    }
