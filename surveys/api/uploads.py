"""Files of apartments and of answers: upload, preview, confirm."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from config.web.downloads import attachment
from projects.api import upload_serializers as shapes
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.models import Project, Upload
from projects.setup.exports import EXTENSIONS, template_file
from projects.uploads import staging
from projects.uploads.apartments import ApartmentPreview
from projects.uploads.preview import Preview
from surveys.answers.importing import AnswerPreview, ComparisonPreview

section = Section("Uploads", PROJECT)
# The module of rounds adds "shortlists", since this app may not import it.
PREVIEWS: dict[str, type[Preview]] = {
    "old": ApartmentPreview,
    "new": ApartmentPreview,
    "answers": AnswerPreview,
    "comparisons": ComparisonPreview,
}
ONE = "uploads/<uuid:upload_id>/"


@section.get(
    "templates/<str:kind>.<str:extension>",
    choices={"kind": shapes.KINDS, "extension": EXTENSIONS},
    files=EXTENSIONS,
)
def get_template(call: Call, project: Project, kind: str, extension: str) -> HttpResponse:
    """Download an empty file with the project's columns."""
    return attachment(template_file(project, kind, extension), f"{kind}-template.{extension}")


@section.get("uploads/", lists=shapes.UploadSerializer)
def list_uploads(call: Call, project: Project) -> list[Upload]:
    """List your files that wait for confirmation."""
    return call.page(staging.staged_uploads(project, call.user).defer("content").order_by("kind"))


@section.post("uploads/", takes=shapes.FileSerializer, gives=shapes.PreviewSerializer, status=201)
def upload_file(call: Call, project: Project) -> Preview:
    """Upload a file, and get its preview.

    Nothing in the project changes yet. Only you can see the file. It waits for a day, or until
    you upload another of its kind.
    """
    upload = staging.stage_upload(project, call.user, call.body["kind"], call.body["file"])
    return _preview(project, upload)


@section.get(ONE, gives=shapes.PreviewSerializer)
def get_preview(call: Call, project: Project, upload_id: UUID) -> Preview:
    """See every problem of a file, and what it would change."""
    return _preview(project, _find(call, project, upload_id))


@section.delete(ONE)
def discard_upload(call: Call, project: Project, upload_id: UUID) -> None:
    """Discard a file."""
    staging.discard_upload(_find(call, project, upload_id))


@section.get(f"{ONE}rows/", lists=shapes.RowSerializer)
def list_upload_rows(call: Call, project: Project, upload_id: UUID) -> list[dict[str, Any]]:
    """List a file's rows as they were read."""
    return call.page(_preview(project, _find(call, project, upload_id)).reading.rows)


@section.put(f"{ONE}choices/", takes=shapes.ChoicesSerializer, gives=shapes.PreviewSerializer)
def set_upload_choices(call: Call, project: Project, upload_id: UUID) -> Preview:
    """Say how a file is to be read, and get its new preview.

    These choices take the place of all earlier ones.
    """
    upload = _find(call, project, upload_id)
    staging.set_choices(upload, {name: value for name, value in call.body.items() if value})
    return _preview(project, upload)


@section.post(f"{ONE}confirm/", takes=shapes.ConfirmationSerializer, gives=shapes.CountsSerializer)
def confirm_upload(call: Call, project: Project, upload_id: UUID) -> dict[str, int]:
    """Save all that the preview showed, or nothing.

    It is refused if the file has problems, or if the project has changed since that preview.
    """
    preview = _preview(project, _find(call, project, upload_id))
    preview.confirm(call.user, call.body["fingerprint"], reason=call.reason)
    return shapes.counts(preview)


def _find(call: Call, project: Project, upload_id: UUID) -> Upload:
    return get_object_or_404(staging.staged_uploads(project, call.user), pk=upload_id)


def _preview(project: Project, upload: Upload) -> Preview:
    return PREVIEWS[upload.kind](project, upload)
