"""Reaching one run of one of the user's projects."""

from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from projects.access import StaffRequest, View, project_page
from projects.models import Project
from projects.refusal import Refusal


def run_page(view: View) -> View:
    """Turn a route's project and `number` into a run; a refusal is shown on that run's page."""

    @project_page
    @wraps(view)
    def with_run(
        request: StaffRequest, project: Project, number: int, **kwargs: Any
    ) -> HttpResponseBase:
        run = get_object_or_404(project.runs.select_related("launched_by"), number=number)
        try:
            return view(request, run, **kwargs)
        except Refusal as refusal:
            messages.error(request, str(refusal))
            return redirect(run)

    return with_run
