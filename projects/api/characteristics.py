"""What owners are asked about: characteristics from the catalogue, and a project's own."""

import re
from functools import partial
from typing import Any

from django.conf import settings
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from config.i18n.listing import some_of
from projects import catalogue
from projects.api.base.fields import ByKey, TextList
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Body, ReasonSerializer, Record
from projects.forms.characteristics import PARTS, OwnCharacteristicForm, PickForm
from projects.models import Characteristic, Project
from projects.refusal import Refusal
from projects.setup import characteristics
from projects.setup.differences import pickable

section = Section("Characteristics")
ALL = f"{PROJECT}characteristics/"
ONE = f"{ALL}<int:characteristic_id>/"


class CatalogueEntrySerializer(serializers.Serializer):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    is_derived = serializers.BooleanField(help_text="It follows from the floor or the rooms.")


class WordingSerializer(Body):
    label = serializers.CharField(allow_blank=True, required=False)  # type: ignore[assignment]
    question = serializers.CharField(
        allow_blank=True, required=False, help_text="A sentence that adds it to an apartment."
    )


class Wordings(ByKey):
    child = WordingSerializer()

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        wordings, known = super().to_internal_value(data), list(dict(settings.LANGUAGES))
        if wordings.keys() - set(known):
            message = _("Choose one of: %(choices)s.") % {"choices": some_of(known)}
            raise serializers.ValidationError(message)
        return wordings


class CharacteristicSerializer(Record):
    label = serializers.CharField()  # type: ignore[assignment]
    is_own = serializers.SerializerMethodField()
    texts = Wordings(help_text="By language. Empty for one from the catalogue.")

    class Meta:
        model = Characteristic
        fields = ["id", "key", "label", "is_own", "texts"]

    def get_is_own(self, characteristic: Characteristic) -> bool:
        return characteristic.is_own


class OwnCharacteristicSerializer(Body):
    key = serializers.CharField(
        allow_blank=True, required=False, help_text="Its column in files. By default, its label."
    )
    texts = Wordings(help_text="By language, such as `en`.")


class RewordingSerializer(ReasonSerializer):
    texts = Wordings(help_text="By language. What is left out stays as it is.")


class PickSerializer(Body):
    keys = TextList(help_text="Keys from the catalogue.")


class CatalogueFilter(serializers.Serializer):
    all = serializers.BooleanField(
        default=False, help_text="Add the directions and the graded characteristics."
    )


@section.get("catalogue/", query=CatalogueFilter, lists=CatalogueEntrySerializer)
def list_catalogue(call: Call) -> list[dict[str, Any]]:
    """List the built-in characteristics."""
    return call.page(
        [
            {"key": key, "label": catalogue.label(key), "is_derived": key in catalogue.DERIVED}
            for key in (catalogue.BUILT_IN if call.query["all"] else catalogue.LABELS)
        ]
    )


@section.get(ALL, lists=CharacteristicSerializer)
def list_characteristics(call: Call, project: Project) -> list[Characteristic]:
    """List what a project asks about, in the survey's order."""
    return call.page(project.characteristics.all())


@section.put(f"{ALL}picked/", takes=PickSerializer, gives=PickSerializer)
def pick_characteristics(call: Call, project: Project) -> dict[str, Any]:
    """Ask about just these of the catalogue.

    The project's own characteristics stay. Only a draft's can be changed.
    """
    keys = checked(partial(PickForm, rules=project.rules), call.body).cleaned_data["keys"]
    characteristics.pick_characteristics(project, call.user, keys)
    return {"keys": [key for key in pickable(project.rules) if key in keys]}


@section.post(ALL, takes=OwnCharacteristicSerializer, gives=CharacteristicSerializer, status=201)
def add_characteristic(call: Call, project: Project) -> Characteristic:
    """Add a characteristic of a draft's own."""
    form = _worded(call, project, None)
    key = form.cleaned_data["key"]
    return characteristics.add_own_characteristic(project, call.user, key, form.texts())


@section.get(ONE, gives=CharacteristicSerializer)
def get_characteristic(call: Call, project: Project, characteristic_id: int) -> Characteristic:
    """Read a characteristic."""
    return get_object_or_404(project.characteristics, pk=characteristic_id)


@section.patch(ONE, takes=RewordingSerializer, gives=CharacteristicSerializer)
def reword_characteristic(call: Call, project: Project, characteristic_id: int) -> Characteristic:
    """Reword one of the project's own characteristics."""
    own = get_object_or_404(project.characteristics, pk=characteristic_id)
    if not own.is_own:
        raise Refusal(_("A characteristic from the catalogue keeps the catalogue's wording."))
    texts = _worded(call, project, own).texts()
    characteristics.reword_characteristic(project, call.user, own, texts, reason=call.reason)
    return own


@section.delete(ONE)
def delete_characteristic(call: Call, project: Project, characteristic_id: int) -> None:
    """Take a characteristic out of a draft."""
    characteristic = get_object_or_404(project.characteristics, pk=characteristic_id)
    characteristics.delete_characteristic(project, call.user, characteristic)


def _worded(call: Call, project: Project, own: Characteristic | None) -> OwnCharacteristicForm:
    typed = {
        f"{part}_{language}": text
        for language, wording in call.body.get("texts", {}).items()
        for part, text in wording.items()
    }
    return checked(
        partial(OwnCharacteristicForm, project=project, characteristic=own),
        call.body | typed,
        without=["reason"],
        naming=lambda name: re.sub(f"({'|'.join(PARTS)})_(.+)", r"texts.\2.\1", name),
    )
