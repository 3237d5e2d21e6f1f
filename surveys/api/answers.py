"""Entering an owner's answers, and an admin's look at answers and valuations after the close."""

from typing import Any

from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers

from projects.access import require_answers_access
from projects.api.base.fields import ByKey, Number, TextList
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import ReasonSerializer, Record
from projects.api.owners import find_owner
from projects.history import audit
from projects.inputs import OwnerAnswers
from projects.models import Project
from surveys.answers.authors import receipt_to_hand_over
from surveys.answers.inspection import inspect_answers
from surveys.answers.receipts import last_receipt
from surveys.answers.snapshot import counting_answers
from surveys.answers.staff_entry import enter_answers
from surveys.api.replies import ComparisonSerializer, EitherOrReplySerializer, StatedLimitSerializer
from surveys.api.responses import RESPONSE
from surveys.api.survey import SURVEY
from surveys.models import Answer, StoredPremium, StoredValuation
from surveys.questionnaire.typed_prices import USUAL_THETA
from surveys.views.staff_pages import surveyed_owner

section = Section("Answers and valuations", SURVEY)
ENTERED = f"{RESPONSE}entered-answers/"
MOST_COMPARISONS = 100


class EnteredAnswersSerializer(ReasonSerializer):
    theta = ByKey(
        child=Number(min_value=-100),
        default=dict,
        help_text="What each characteristic adds to the price, in percent.",
    )
    has = ByKey(
        child=serializers.BooleanField(), default=dict, help_text="Whether she has it at present."
    )
    comparisons = serializers.ListField(
        child=ComparisonSerializer(),
        default=list,
        max_length=MOST_COMPARISONS,
        help_text="Her either-or replies. `survey/paper-choices/` lists those on paper.",
    )
    limits = ByKey(
        child=Number(allow_null=True, min_value=0),
        default=dict,
        help_text="The most that she could pay, by old apartment. Null is no limit.",
    )
    replace_own = serializers.BooleanField(
        default=False, help_text="Needed, with a reason, if she has answered herself."
    )
    unusual = serializers.BooleanField(
        default=False, help_text=f"Needed for an answer beyond ±{USUAL_THETA:g}%, once checked."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if not any(attrs[part] for part in ("theta", "has", "comparisons", "limits")):
            raise serializers.ValidationError(_("There are no answers to enter."))
        if not attrs["unusual"] and any(abs(t) > USUAL_THETA for t in attrs["theta"].values()):
            problem = _("An answer is unusually large. Check it, then confirm it with this field.")
            raise serializers.ValidationError({"unusual": problem})
        return attrs


class ReceiptSerializer(serializers.Serializer):
    receipt = serializers.CharField(
        allow_null=True,
        help_text="Give it to the owner. Null if it covers a limit that you may not see.",
    )


class AnswerSerializer(Record):
    theta = serializers.FloatField(allow_null=True, help_text="In percent.")
    entered_by = serializers.CharField(source="entered_by.email", allow_null=True)

    class Meta:
        model = Answer
        fields = ["characteristic", "theta", "has", "source", "entered_by", "by_helper", "saved_at"]


class ValuationSerializer(Record):
    owner = serializers.CharField(source="owner_key")
    revision = serializers.IntegerField()
    raw = ByKey(child=Number(), help_text="In percent, by characteristic.")
    adjusted = ByKey(child=Number(), help_text="After the endowment adjustment.")
    normalised = ByKey(child=Number(), help_text="After extreme answers were scaled down.")
    filled = TextList(help_text="Those that she did not answer, which got the others' median.")

    class Meta:
        model = StoredValuation
        fields = ["owner", "revision", "raw", "adjusted", "normalised", "filled", "exponent"]


class PremiumSerializer(Record):
    class Meta:
        model = StoredPremium
        fields = ["characteristic", "revision", "premium", "p_value", "with_count", "without_count"]


class OwnerAnswersSerializer(serializers.Serializer):
    receipt = serializers.CharField(allow_null=True)
    answers = AnswerSerializer(many=True, help_text="Those that count.")
    history = AnswerSerializer(many=True, help_text="Every answer ever saved, the newest first.")
    valuation = ValuationSerializer(allow_null=True)
    comparisons = EitherOrReplySerializer(many=True, help_text="The either-or replies that count.")
    limits = StatedLimitSerializer(many=True, help_text="Every one ever saved, the newest first.")


class RevisionFilter(serializers.Serializer):
    revision = serializers.IntegerField(
        required=False, min_value=1, help_text="By default, the latest that has stored any."
    )


@section.get(ENTERED, lists=AnswerSerializer)
def list_entered_answers(call: Call, project: Project, owner_id: int) -> list[Answer]:
    """List the answers that you yourself entered for an owner, and that still count."""
    owner = surveyed_owner(project, owner_id)
    hers = counting_answers(project).filter(owner=owner, entered_by=call.user)
    if page := call.page(hers.select_related("entered_by")):
        audit.record(project, call.user, "answers.viewed", owner=owner.key)
    return page


@section.put(ENTERED, takes=EnteredAnswersSerializer, gives=ReceiptSerializer)
def enter_owner_answers(call: Call, project: Project, owner_id: int) -> dict[str, Any]:
    """Enter an owner's whole response, as from a paper form.

    She is told. What is left out counts as not answered, but an earlier limit stays. After the
    close, this is a correction. For many owners at once, upload a file of the kind `answers`.
    """
    owner = surveyed_owner(project, owner_id)
    given = {part: call.body[part] for part in ("theta", "has", "comparisons", "limits")}
    enter_answers(
        project,
        call.user,
        [OwnerAnswers.from_json({"owner": owner.key, **given})],
        source=Answer.Source.PAPER,
        reason=call.reason,
        replace_own=call.body["replace_own"],
    )
    return {"receipt": receipt_to_hand_over(owner, call.user)}


@section.get(f"{RESPONSE}answers/", admin=True, gives=OwnerAnswersSerializer)
def get_owner_answers(call: Call, project: Project, owner_id: int) -> dict[str, Any]:
    """Read an owner's answers, after the close.

    The look is logged.
    """
    owner = find_owner(project, owner_id)
    found = inspect_answers(project, call.user, owner)
    counting = set(found.counting.values())
    return {
        "receipt": last_receipt(owner),
        "answers": [answer for answer in reversed(found.history) if answer in counting],
        "history": found.history,
        "valuation": found.valuation,
        "comparisons": found.replies,
        "limits": found.limits,
    }


@section.get("valuations/", admin=True, query=RevisionFilter, lists=ValuationSerializer)
def list_valuations(call: Call, project: Project) -> list[StoredValuation]:
    """List the owners' stored valuations, after the close.

    The look is logged.
    """
    if page := call.page(_stored(call, project, project.valuations.order_by("owner_key"))):
        audit.record(project, call.user, "answers.viewed", owners=[v.owner_key for v in page])
    return page


@section.get("premiums/", admin=True, query=RevisionFilter, lists=PremiumSerializer)
def list_premiums(call: Call, project: Project) -> list[StoredPremium]:
    """List the stored endowment premiums, in percentage points, after the close."""
    return call.page(_stored(call, project, project.premiums.order_by("characteristic")))


def _stored(call: Call, project: Project, records: QuerySet[Any]) -> QuerySet[Any]:
    require_answers_access(call.user, project)
    latest = project.valuations.aggregate(latest=Max("revision"))["latest"]
    return records.filter(revision=call.query.get("revision", latest))
