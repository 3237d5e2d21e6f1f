"""Uploads and their previews, as requests give them and replies show them."""

from collections import Counter
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from projects.api.base.fields import ByKey, TextList
from projects.api.base.serializers import Body, FormBody, ReasonSerializer, Record
from projects.forms.uploads import PreviewForm
from projects.models import Upload
from projects.spreadsheets.options import ROW_CHOICES, UNITS, is_a_unit
from projects.spreadsheets.problems import place_of
from projects.uploads.preview import Preview

KINDS = ("old", "new", "answers", "comparisons", "shortlists")


def _check_unit(text: str) -> None:
    if not is_a_unit(text):
        raise serializers.ValidationError(_("This is neither a unit nor a rate."))


def _row_choice(name: str, about: str) -> serializers.Field:
    return serializers.ChoiceField(
        ROW_CHOICES[name], required=False, allow_blank=True, help_text=about
    )


class FileSerializer(Body):
    kind = serializers.ChoiceField(KINDS)
    file = serializers.FileField(help_text="XLSX, XLS, ODS, CSV, TSV or Markdown, up to 20 MB.")


class ChoicesSerializer(FormBody):
    form = PreviewForm
    names = ("header_row", "decimal", "separator", "encoding")
    sheet = serializers.CharField(
        required=False,
        allow_blank=True,
        trim_whitespace=False,
        help_text="A sheet's name, or `*` for all that hold such a table.",
    )
    units = ByKey(
        child=serializers.CharField(validators=[_check_unit]),
        required=False,
        help_text=f"For a field, one of {', '.join(UNITS)}, or an exchange rate.",
    )
    struck = _row_choice("struck", "For rows that are struck through.")
    hidden = _row_choice("hidden", "For rows that are hidden.")
    co_owners = _row_choice("co_owners", "For rows that look like co-owners of one apartment.")
    other_status = _row_choice("other_status", "For a sales status that is not a known word.")
    mapping = ByKey(
        child=serializers.CharField(allow_blank=True),
        required=False,
        help_text="For a header, one of `known_fields`, or an empty text to ignore the column.",
    )
    blanks = ByKey(
        child=serializers.BooleanField(),
        required=False,
        help_text="What an empty cell means, for each of `undecided_blanks`.",
    )
    x_means = ByKey(
        child=serializers.BooleanField(),
        required=False,
        help_text="What an x means, for each of `undecided_x`.",
    )
    remove_absent = serializers.BooleanField(
        required=False, help_text="For apartments: delete those in `disputed`."
    )
    replace_own = serializers.BooleanField(
        required=False, help_text="For answers: replace those of the owners in `disputed`."
    )


class ConfirmationSerializer(ReasonSerializer):
    fingerprint = serializers.CharField(help_text="Of the preview that you checked.")


class UploadSerializer(Record):
    kind = serializers.ChoiceField(KINDS)

    class Meta:
        model = Upload
        fields = ["id", "kind", "filename", "uploaded_at"]


class RemedySerializer(serializers.Serializer):
    label = serializers.CharField()  # type: ignore[assignment]
    choices = serializers.DictField(help_text="Add these to the upload's choices.")


class PlaceSerializer(serializers.Serializer):
    sheet = serializers.CharField(required=False, help_text="Only if several sheets were read.")

    def to_representation(self, instance: Any) -> dict[str, Any]:
        row = instance["row"] if isinstance(instance, dict) else instance.row
        return super().to_representation(instance) | place_of(row)


class ProblemSerializer(PlaceSerializer):
    row = serializers.IntegerField(allow_null=True, help_text="As a spreadsheet numbers it.")
    column = serializers.CharField(allow_null=True)
    message = serializers.CharField()
    remedies = RemedySerializer(
        many=True, help_text="Any one settles it, with no edit to the file."
    )


class ColumnSerializer(serializers.Serializer):
    header = serializers.CharField()
    field = serializers.CharField(allow_null=True, help_text="Null if the column is ignored.")
    samples = TextList()
    suggestion = serializers.CharField(
        allow_null=True, help_text="What an ignored one probably is."
    )


class DifferenceSerializer(serializers.Serializer):
    field = serializers.CharField()
    before = serializers.JSONField(allow_null=True)
    after = serializers.JSONField(allow_null=True)


class ChangeSerializer(serializers.Serializer):
    key = serializers.CharField(source="id")
    action = serializers.ChoiceField(["add", "change", "remove"])
    differences = DifferenceSerializer(many=True)


class CountsSerializer(serializers.Serializer):
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    removed = serializers.IntegerField()
    unchanged = serializers.IntegerField()


class RowSerializer(PlaceSerializer):
    row = serializers.IntegerField()
    values = serializers.SerializerMethodField(help_text="By field. Null where a cell is unread.")

    def get_values(self, row: dict[str, object]) -> dict:
        return {name: value for name, value in row.items() if name != "row"}


class PreviewSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="upload.id")
    kind = serializers.ChoiceField(KINDS, source="upload.kind")
    filename = serializers.CharField(source="upload.filename")
    fingerprint = serializers.CharField(help_text="It changes with the choices and the project.")
    needs_reason = serializers.BooleanField()
    counts = serializers.SerializerMethodField()
    problems = ProblemSerializer(many=True, help_text="While there are any, it cannot be saved.")
    warnings = ProblemSerializer(many=True)
    changes = ChangeSerializer(many=True)
    disputed = TextList(
        help_text="Stored apartments that the file lacks, or owners who have answered themselves."
    )
    choices = ChoicesSerializer(source="upload.choices")
    columns = ColumnSerializer(source="reading.columns", many=True)
    known_fields = serializers.DictField(source="reading.fields", child=serializers.CharField())
    sheets = TextList(source="reading.sheets")
    sheet = serializers.CharField(source="reading.sheet", allow_null=True)
    undecided_blanks = TextList(source="reading.undecided_blanks")
    undecided_x = TextList(source="reading.undecided_x")

    @extend_schema_field(CountsSerializer)
    def get_counts(self, preview: Preview) -> dict[str, int]:
        return counts(preview)


def counts(preview: Preview) -> dict[str, int]:
    actions = Counter(change.action for change in preview.changes)
    return {
        "added": actions["add"],
        "changed": actions["change"],
        "removed": actions["remove"],
        "unchanged": preview.unchanged,
    }
