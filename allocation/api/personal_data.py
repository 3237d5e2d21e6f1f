"""Exporting one owner's data, and erasing contact details."""

import json

from django.http import HttpResponse
from rest_framework import serializers

from allocation import personal_data
from config.web.downloads import attachment
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Body
from projects.api.owners import find_owner
from projects.models import Project

section = Section("Personal data", PROJECT)


class ErasureSerializer(Body):
    understood = serializers.ChoiceField([True], help_text="That it cannot be undone.")


@section.get("owners/<int:owner_id>/personal-data.json", admin=True, files=["json"])
def export_personal_data(call: Call, project: Project, owner_id: int) -> HttpResponse:
    """Download all that is stored about an owner, after the close."""
    data = personal_data.export_owner_data(find_owner(project, owner_id), call.user)
    text = json.dumps(data, ensure_ascii=False, indent=1)
    return attachment(text.encode(), f"owner-{owner_id}.json")


@section.post("erase-contacts/", admin=True, takes=ErasureSerializer)
def erase_contacts(call: Call, project: Project) -> None:
    """Erase the owners' names and contact details for good.

    The result must be published and every objection answered. The proofs and the log stand.
    """
    personal_data.erase_contacts(project, call.user)
