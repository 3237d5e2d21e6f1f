"""Amendments and deals in requests and replies."""

from typing import Any

from rest_framework import serializers

from allocation.amendments.progress import Status
from allocation.models import Amendment
from projects.api.base.fields import Number, TextList, email_of
from projects.api.base.serializers import Body
from projects.forms.reason import LONGEST_REASON

SIGN = "An exact decimal. Above zero, it is received."


class Amount(serializers.DecimalField):
    def __init__(self, help_text: str = SIGN, **options: Any) -> None:
        super().__init__(None, None, coerce_to_string=True, help_text=help_text, **options)


class AmendmentTermsSerializer(Body):
    kind = serializers.ChoiceField(Amendment.Kind.choices)
    old = serializers.CharField(help_text="The old apartment whose deal changes.")
    other = serializers.CharField(required=False, help_text="In a swap, the other old apartment.")
    new = serializers.CharField(required=False, help_text="In a move, the spare apartment.")
    area = Number(required=False, help_text="In a compensation, the area as built.")


class NewAmendmentSerializer(AmendmentTermsSerializer):
    amount = Amount(
        "What the owner of `old` receives, or pays if it is below zero. It is 0 unless given.",
        required=False,
    )
    note = serializers.CharField(required=False, allow_blank=True, max_length=LONGEST_REASON)


class SuggestionSerializer(serializers.Serializer):
    amount = Amount("What the owner of `old` would receive.", allow_null=True)


class NewConsentSerializer(Body):
    owner = serializers.CharField(help_text="The owner's id, as in the files.")
    agrees = serializers.BooleanField()


class AmendmentReasonSerializer(Body):
    reason = serializers.CharField(max_length=LONGEST_REASON, help_text="Owners see it.")


class CurrentDealSerializer(serializers.Serializer):
    old = serializers.CharField()
    new = serializers.CharField(allow_null=True, help_text="Null once the owner has withdrawn.")
    area = serializers.FloatField(source="apartment.area", allow_null=True, help_text="As built.")
    payment = Amount()
    published_new = serializers.CharField()
    published_payment = Amount()


class DealDifferenceSerializer(serializers.Serializer):
    old = serializers.CharField()
    owner = serializers.CharField(source="owner.key", allow_null=True)
    before = CurrentDealSerializer(allow_null=True)
    after = CurrentDealSerializer(allow_null=True)


class ConsentSerializer(serializers.Serializer):
    agrees = serializers.BooleanField()
    given_at = serializers.DateTimeField()
    recorded_by = serializers.CharField(
        source="recorded_by.email", allow_null=True, help_text="Null if she answered online."
    )


class PartySerializer(serializers.Serializer):
    owner = serializers.CharField(source="owner.key")
    before = CurrentDealSerializer(source="difference.before")
    after = CurrentDealSerializer(source="difference.after")
    consent = ConsentSerializer(allow_null=True)
    promises = TextList(help_text="The promises that she would give up, in words.")
    over_limit = serializers.BooleanField(
        allow_null=True, help_text="Null for a manager, and once the amendment is closed."
    )


class AmendmentDecisionSerializer(serializers.Serializer):
    reason = serializers.CharField()
    decided_by = email_of("decided_by")
    decided_at = serializers.DateTimeField()
    hash = serializers.CharField(help_text="Of its entry in the record. Empty if cancelled.")


class AmendmentSerializer(serializers.Serializer):
    number = serializers.IntegerField(source="amendment.number")
    publication = serializers.IntegerField(source="amendment.publication.number")
    kind = serializers.ChoiceField(Amendment.Kind.choices, source="amendment.kind")
    status = serializers.ChoiceField(Status.choices)
    amount = Amount("What the first party receives.", source="amendment.amount")
    developer = Amount("What the developer receives.")
    note = serializers.CharField(source="amendment.note")
    needs_consent = serializers.BooleanField()
    parties = PartySerializer(many=True)
    proposed_by = email_of("amendment.proposed_by")
    proposed_at = serializers.DateTimeField(source="amendment.proposed_at")
    decision = AmendmentDecisionSerializer(allow_null=True)
