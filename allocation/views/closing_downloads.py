"""The files of a published result: the lawyer's, the record, and what a new run would change."""

from django.http import HttpResponse
from django.views.decorators.http import require_safe

from allocation.amendments.exports import export_record, replacement_csv
from allocation.closing.documents.download import closing_zip
from allocation.models import Run
from allocation.views.run_access import run_page
from config.web.downloads import attachment
from projects.access import StaffRequest, project_page
from projects.models import Project


@require_safe
@project_page
def closing_download(request: StaffRequest, project: Project) -> HttpResponse:
    return attachment(closing_zip(project, request.user), f"{project.name[:50]} closing.zip")


@require_safe
@project_page
def record_download(request: StaffRequest, project: Project) -> HttpResponse:
    return attachment(export_record(project, request.user), f"{project.name[:50]} amendments.json")


@require_safe
@run_page
def replacement_download(request: StaffRequest, run: Run, plan: str) -> HttpResponse:
    name = f"{run.project.name[:50]} run {run.number} changes.csv"
    return attachment(replacement_csv(run, request.user, plan), name)
