"""Who has answered, and owners' links and codes. Nothing here holds an answer."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from projects.api.base.fields import TextList
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import FormBody, Search
from projects.history import audit
from projects.models import Owner, Project
from surveys.access import admin_codes, resets
from surveys.access.letters import letter
from surveys.access.links import last_link
from surveys.answers.responses import GROUPS, find_owners, with_standing
from surveys.api.survey import SURVEY
from surveys.forms.steps import MailCodesForm
from surveys.models import Answer, Link
from surveys.models.links import live_links
from surveys.views.staff_pages import linked_owner, require_opened

section = Section("Responses and links", SURVEY)
RESPONSE = "responses/<int:owner_id>/"


class LinkSerializer(serializers.Serializer):
    url = serializers.CharField()
    has_code = serializers.BooleanField()
    help_asked_at = serializers.DateTimeField(allow_null=True)


class ResponseSerializer(serializers.Serializer):
    owner = serializers.CharField(source="key")
    owner_id = serializers.IntegerField(source="pk")
    name = serializers.CharField(allow_blank=True)
    started_at = serializers.DateTimeField(source="response.started_at", allow_null=True)
    finished_at = serializers.DateTimeField(source="response.finished_at", allow_null=True)
    last_source = serializers.ChoiceField(Answer.Source.choices, allow_null=True)
    link = LinkSerializer()


class LetterSerializer(serializers.Serializer):
    owner = serializers.CharField()
    owner_id = serializers.IntegerField()
    language = serializers.CharField()
    addressed_to = serializers.CharField()
    paragraphs = TextList()
    url = serializers.CharField()
    qr_code = serializers.CharField(help_text="The link, as an SVG in a `data:` address.")
    code = serializers.CharField(
        allow_blank=True, help_text="A code that an admin has just given. It is never shown again."
    )


class GivenCodesSerializer(serializers.Serializer):
    letters = LetterSerializer(many=True)
    remaining = serializers.IntegerField(help_text="Owners who still need one: ask again.")


class CodeMailingSerializer(FormBody):
    form = MailCodesForm
    names = ("by_mail",)


class ResponseFilter(Search):
    group = serializers.ChoiceField([name for name in GROUPS if name], required=False)


@section.get("responses/", query=ResponseFilter, lists=ResponseSerializer)
def list_responses(call: Call, project: Project) -> list[Owner]:
    """List the owners of an opened survey, each with her link and how far she has come."""
    return [_with_link(owner) for owner in call.page(with_standing(_sought(call, project)))]


@section.get(RESPONSE, gives=ResponseSerializer)
def get_response(call: Call, project: Project, owner_id: int) -> Owner:
    """Read one owner's link, and how far she has come."""
    require_opened(project)
    return _with_link(get_object_or_404(with_standing(find_owners(project)), pk=owner_id))


@section.post(f"{RESPONSE}reset/", takes=CodeMailingSerializer, gives=LetterSerializer)
def reset_link(call: Call, project: Project, owner_id: int) -> dict[str, Any]:
    """Replace an owner's link, and tell her.

    Her answers still count. After the close only an admin can do it, and gets the new code.
    """
    owner, by_mail = linked_owner(project, owner_id), call.body.get("by_mail", False)
    code = resets.reset_link(project, call.user, owner, mail_code=by_mail)
    return _letter(last_link(owner), code)


@section.get("letters/", query=ResponseFilter, lists=LetterSerializer)
def list_letters(call: Call, project: Project) -> list[dict[str, Any]]:
    """Get the letters that carry owners' links, each in its owner's language."""
    links = live_links(project).filter(owner__in=_sought(call, project))
    links = links.select_related("owner__project").prefetch_related("owner__project__rounds")
    page = call.page(links.order_by("owner__key"))
    audit.record(project, call.user, "letters.printed", owners=[link.owner.key for link in page])
    return [_letter(link) for link in page]


@section.post("codes/", admin=True, takes=CodeMailingSerializer, gives=GivenCodesSerializer)
def give_codes(call: Call, project: Project) -> dict[str, Any]:
    """Give codes to the owners who need one to see their result.

    After the close, those are the owners with no code and those whose answers came another way
    than through their present link.
    """
    by_mail = call.body.get("by_mail", False)
    given = admin_codes.give_missing_codes(project, call.user, mail_codes=by_mail)
    return {
        "letters": [_letter(link, code) for link, code in given],
        "remaining": admin_codes.links_needing_codes(project).count(),
    }


def _sought(call: Call, project: Project) -> QuerySet[Owner]:
    require_opened(project)
    return find_owners(project, call.query.get("group", ""), call.query.get("q", ""))


def _with_link(owner: Any) -> Owner:
    (owner.link,) = owner.live_links
    return owner


def _letter(link: Link, code: str = "") -> dict[str, Any]:
    return {"owner": link.owner.key, "owner_id": link.owner_id, **vars(letter(link, code))}
