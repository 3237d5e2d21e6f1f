"""The pages of an upload: choosing the file, its preview, and templates."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from config.web.downloads import attachment
from projects.access import StaffRequest, project_page
from projects.forms.uploads import FileForm, PreviewForm
from projects.models import Project
from projects.refusal import Refusal
from projects.setup.exports import EXTENSIONS, template_file
from projects.uploads import staging
from projects.uploads.preview import AlreadyUsed, Preview
from projects.views.preview_tables import preview_tables
from projects.views.submitting import form_page, posted, submitted


@dataclass(frozen=True)
class FileKind:
    """What sets the pages of one kind of upload apart. `route` is that of the first page."""

    key: str
    title: Any
    preview: type[Preview]
    route: str
    done_route: str
    tab: str
    guide: str

    @property
    def preview_route(self) -> str:
        return f"{self.route}_preview"

    @property
    def template_route(self) -> str:
        return f"{self.route}_template"


def upload_routes(prefix: str, kind: FileKind) -> list[URLPattern]:
    name, known = kind.route.partition(":")[2], {"kind": kind}
    return [
        path(prefix, choose_file, known, name=name),
        path(f"{prefix}<uuid:pk>/", preview_page, known, name=f"{name}_preview"),
        path(f"{prefix}template.<str:extension>", template, known, name=f"{name}_template"),
    ]


@form_page
@project_page
def choose_file(request: StaffRequest, project: Project, kind: FileKind) -> HttpResponse:
    form = FileForm(posted(request), request.FILES or None)
    staged = []
    if submitted(
        form,
        lambda file: staged.append(staging.stage_upload(project, request.user, kind.key, file)),
    ):
        return redirect(kind.preview_route, project.pk, staged[0].pk)
    context = {"project": project, "tab": kind.tab, "kind": kind, "form": form}
    return render(request, "projects/upload.html", context)


@require_safe
@project_page
def template(
    request: StaffRequest, project: Project, kind: FileKind, extension: str
) -> HttpResponse:
    if extension not in EXTENSIONS:
        raise Http404
    content = template_file(project, kind.key, extension)
    return attachment(content, f"{kind.key}-template.{extension}")


@form_page
@project_page
def preview_page(request: StaffRequest, project: Project, kind: FileKind, pk: UUID) -> HttpResponse:
    upload = staging.staged_uploads(project, request.user).filter(pk=pk, kind=kind.key).first()
    if upload is None:
        messages.info(request, _("This file has already been saved or discarded."))
        return redirect(kind.done_route, project.pk)
    if request.POST.get("step") == "discard":
        staging.discard_upload(upload)
        messages.info(request, _("The file is discarded. Nothing was saved."))
        return redirect(kind.route, project.pk)
    if request.POST.get("step") == "reset":
        staging.set_choices(upload, {})
        return redirect(request.path)
    preview = kind.preview(project, upload)
    form = PreviewForm(posted(request), preview=preview)
    if form.is_valid():
        if answer := _act(request, kind, form):
            return answer
        # The refusal may be that the project has changed, so the page needs a new fingerprint.
        preview = kind.preview(project, upload)
        form = PreviewForm(preview=preview, reason=form.cleaned_data["reason"])
    context = {"project": project, "tab": kind.tab, "kind": kind, "preview": preview, "form": form}
    tables = preview_tables(request, preview, form.labels)
    page = "upload_list" if "page" in tables else "upload_preview"
    return render(request, f"projects/{page}.html", context | tables)


def _act(request: StaffRequest, kind: FileKind, form: PreviewForm) -> HttpResponse | None:
    preview, data = form.preview, form.cleaned_data
    confirming, choices = request.POST.get("step") == "confirm", form.choices()
    if not confirming or choices != preview.upload.choices:
        staging.set_choices(preview.upload, choices)
        if confirming:
            text = _("Nothing is saved yet: you changed a choice. Check the preview, then confirm.")
            messages.warning(request, text)
        return redirect(request.path)
    try:
        preview.confirm(request.user, data["fingerprint"], reason=data["reason"])
    except AlreadyUsed as refusal:
        messages.info(request, str(refusal))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return None
    else:
        messages.success(request, _("“%(file)s” is saved.") % {"file": preview.upload.filename})
    return redirect(kind.done_route, preview.project.pk)
