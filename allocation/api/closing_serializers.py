"""Acceptances, the ledger and a replacement, in requests and replies."""

from rest_framework import serializers

from allocation.api.amendment_serializers import (
    Amount,
    CurrentDealSerializer,
    DealDifferenceSerializer,
)
from allocation.closing.signatures import PAPER_KINDS
from allocation.closing.standing import State
from projects.api.base.fields import Number, TextList, email_of
from projects.api.base.serializers import Body


class ClosingSerializer(serializers.Serializer):
    publication = serializers.IntegerField(help_text="The number of the result in force.")
    last_day_for_objections = serializers.DateField(allow_null=True)
    majority = serializers.FloatField(allow_null=True, help_text="A percentage. Null is 2/3.")
    apartments = serializers.IntegerField(help_text="Old apartments, less those withdrawn.")
    accepted = serializers.IntegerField(help_text="Those whose owners accept.")
    needed = serializers.IntegerField()
    owners_pay = Amount("The sum of the owners' bills.")
    owners_receive = Amount("The sum of what the other owners receive.")
    developer = Amount()
    spare = TextList(help_text="The new apartments to which an owner can move.")
    amendments_hash = serializers.CharField()
    archived_at = serializers.DateTimeField(allow_null=True)


class MajoritySerializer(Body):
    majority = Number(allow_null=True, help_text="A percentage of the apartments. Null is 2/3.")


class OwnerStandingSerializer(serializers.Serializer):
    owner = serializers.CharField(source="owner.key")
    owner_id = serializers.IntegerField(source="owner.pk")
    name = serializers.CharField(source="owner.name")
    answer = serializers.ChoiceField(State.choices, source="stance.state")
    accepts = serializers.BooleanField(source="stance.accepts")
    dated = serializers.DateField(source="stance.day", allow_null=True)
    deals = CurrentDealSerializer(many=True)


class NewSignatureSerializer(Body):
    owner = serializers.CharField(help_text="The owner's id, as in the files.")
    publication = serializers.IntegerField(help_text="The number of the result that she saw.")
    paper = serializers.ChoiceField([kind.value for kind in PAPER_KINDS])
    dated = serializers.DateField(required=False, help_text="Today, unless given.")


class SignatureSerializer(serializers.Serializer):
    owner = serializers.CharField(source="owner.key")
    publication = serializers.IntegerField(source="publication.number")
    paper = serializers.ChoiceField([kind.value for kind in PAPER_KINDS], source="kind")
    dated = serializers.DateField()
    recorded_by = email_of("recorded_by")


class RemindersSerializer(serializers.Serializer):
    messages = serializers.IntegerField()


class LedgerLineSerializer(serializers.Serializer):
    old = serializers.CharField(allow_null=True, help_text="Null for the developer.")
    amount = Amount()
    amendment = serializers.IntegerField(
        source="amendment.number", allow_null=True, help_text="Null for the published plan."
    )


class HandOverRecordSerializer(serializers.Serializer):
    apartment = serializers.CharField()
    from_owner = serializers.CharField(source="from_owner.key")
    to_owner = serializers.CharField(source="to_owner.key")
    reason = serializers.CharField()
    made_at = serializers.DateTimeField()


class ReplacementSerializer(serializers.Serializer):
    moves = serializers.IntegerField()
    payments_changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    acceptances_standing = serializers.IntegerField()
    acceptances_lapsing = serializers.IntegerField()
    amendments_lapsing = serializers.IntegerField()
    differences = DealDifferenceSerializer(many=True)
