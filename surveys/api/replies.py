"""Either-or replies and limits, as requests give them and replies show them."""

from rest_framework import serializers

from projects.api.base.fields import ByKey, Number
from projects.api.base.serializers import Body, Record
from surveys.models import Reply, StatedLimit

DIFFERENCE = "The first apartment's characteristics less the second's, in steps."
PREMIUM = "How many percent more the first costs."


class PairSerializer(serializers.Serializer):
    difference = ByKey(child=Number(), help_text=DIFFERENCE)
    premium = Number(help_text=PREMIUM)


class ComparisonSerializer(Body, PairSerializer):
    choice = serializers.ChoiceField(Reply.Choice.values)


class EitherOrReplySerializer(Record):
    difference = ByKey(child=Number(), help_text=DIFFERENCE)
    choice = serializers.CharField(help_text="`first`, `second` or `same`.")
    entered_by = serializers.CharField(source="entered_by.email", allow_null=True)

    class Meta:
        model = Reply
        fields = [
            *("number", "difference", "premium", "choice"),
            *("source", "entered_by", "by_helper", "saved_at"),
        ]


class StatedLimitSerializer(Record):
    kind = serializers.CharField(help_text="`amount`, `none`, or `default` for the announced one.")
    entered_by = serializers.CharField(source="entered_by.email", allow_null=True)

    class Meta:
        model = StatedLimit
        fields = ["apartment", "kind", "amount", "source", "entered_by", "by_helper", "saved_at"]
