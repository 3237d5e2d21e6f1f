"""Apartments as requests give them and replies show them."""

from rest_framework import serializers

from projects.api.base.fields import ByKey, Number, TextList
from projects.api.base.serializers import FormBody, ReasonSerializer, Record, Search
from projects.forms.apartments import NewApartmentForm, OldApartmentForm
from projects.forms.owners import HandOverForm
from projects.models import NewApartment, OldApartment

MEASURES = ("area", "floor", "rooms", "price", "price_per_sqm")
OLD_TERMS = ("appraised_value", "max_payment", "min_added_area", "min_floors_up")
PROMISED = ("requires", "pinned")


class KeySearch(Search):
    key = serializers.CharField(required=False, help_text="Only the one with exactly this key.")


class ApartmentRecord(Record):
    characteristics = serializers.DictField(
        child=serializers.BooleanField(),
        help_text="Those that are recorded. High and low floor and the like need no record.",
    )
    quantities = serializers.DictField(
        child=serializers.FloatField(), help_text="Numeric columns, such as `balcony_area`."
    )


class OldApartmentSerializer(ApartmentRecord):
    owner = serializers.CharField(source="owner.key")
    owner_id = serializers.IntegerField()
    requires = TextList()

    class Meta:
        model = OldApartment
        fields = [
            *("id", "key", "owner", "owner_id"),
            *(*MEASURES, "characteristics", *OLD_TERMS, *PROMISED),
            *("building", "quantities"),
        ]


class NewApartmentSerializer(ApartmentRecord):
    class Meta:
        model = NewApartment
        fields = [
            *("id", "key", *MEASURES, "characteristics", "reserved"),
            *("building", "apartment_type", "quantities"),
        ]


class ApartmentBody(FormBody, ReasonSerializer):
    characteristics = ByKey(
        child=serializers.BooleanField(allow_null=True),
        required=False,
        help_text="By key. Those left out stay as they are, and null removes a record.",
    )
    quantities = ByKey(
        child=Number(allow_null=True),
        required=False,
        help_text="By column. Those left out stay as they are, and null removes a record.",
    )


class OldApartmentDetailsSerializer(ApartmentBody):
    form = OldApartmentForm
    names = (*MEASURES, *OLD_TERMS, *PROMISED, "building")


class AddOldApartmentSerializer(ApartmentBody):
    form = OldApartmentForm
    names = ("key", "owner", *OldApartmentDetailsSerializer.names)


class NewApartmentDetailsSerializer(ApartmentBody):
    form = NewApartmentForm
    names = (*MEASURES, "reserved", "building", "apartment_type")


class AddNewApartmentSerializer(ApartmentBody):
    form = NewApartmentForm
    names = ("key", *NewApartmentDetailsSerializer.names)


class HandOverSerializer(FormBody, ReasonSerializer):
    form = HandOverForm
    names = ("owner", "name", "email", "phone")
