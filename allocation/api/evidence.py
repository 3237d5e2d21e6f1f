"""The evidence of a review that no analysis holds. Owners are named by their ids."""

from rest_framework import serializers

from allocation.publishing.evidence.access import Sign
from allocation.publishing.evidence.limits import SOURCES
from projects.api.base.fields import TextList

STAFF = "The member of staff who did it."


class AccessEventSerializer(serializers.Serializer):
    owner = serializers.CharField()
    sign = serializers.ChoiceField(Sign.values)
    by = serializers.CharField(allow_null=True, help_text=STAFF)
    at = serializers.DateTimeField()


class RunLimitSerializer(serializers.Serializer):
    old = serializers.CharField()
    owner = serializers.CharField()
    amount = serializers.FloatField(allow_null=True, help_text="Null if she chose no limit.")
    set_by = serializers.ChoiceField(list(SOURCES), source="source")
    entered_by = serializers.CharField(allow_null=True, help_text=STAFF)
    binds = serializers.BooleanField(help_text="Her bill is at the limit.")


class EitherOrConductSerializer(serializers.Serializer):
    owner = serializers.CharField()
    first = serializers.IntegerField()
    second = serializers.IntegerField()
    same = serializers.IntegerField()
    is_all_alike = serializers.BooleanField()
    seconds_a_reply = serializers.FloatField(allow_null=True, help_text="The median.")
    entered_by = serializers.CharField(allow_null=True, help_text=STAFF)


class RoundConductSerializer(serializers.Serializer):
    number = serializers.IntegerField(source="round.number")
    skipped = TextList()
    entered_by = serializers.DictField(child=TextList(), help_text="By member of staff.")


class RoundsEvidenceSerializer(serializers.Serializer):
    announced = serializers.IntegerField()
    rounds = RoundConductSerializer(many=True)
    limit_binds = TextList()
    not_listed = TextList(help_text="Their final deal was on none of their lists.")


class EvidenceSerializer(serializers.Serializer):
    access = AccessEventSerializer(many=True, help_text="Signs that another may have answered.")
    limits = RunLimitSerializer(many=True)
    either_or = EitherOrConductSerializer(many=True)
    rounds = RoundsEvidenceSerializer(allow_null=True)
    helped = TextList(help_text="Someone said that they answered for these owners.")
    undecided_needs = TextList()
    what_ifs_seen = serializers.ListField(
        child=serializers.IntegerField(), help_text="Runs whose every payment a manager saw."
    )
