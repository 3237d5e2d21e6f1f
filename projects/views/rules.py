"""The page on which a manager chooses the rules."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.access import StaffRequest, project_page
from projects.forms.details import WayForm
from projects.forms.reason import ReasonForm
from projects.forms.rules import RulesForm
from projects.models import Project
from projects.rules.sentences import describe_rules
from projects.setup.rule_changes import change_rules
from projects.setup.ways import choose_way
from projects.views.submitting import form_page, posted, submitted


@form_page
@project_page
def rules(request: StaffRequest, project: Project) -> HttpResponse:
    announced = project.rules
    form = RulesForm(posted(request), rules=announced, folded=bool(project.way))
    if not project.is_draft:
        form = form.without_terms_of_answers()
    reason_form = ReasonForm(posted(request), project=project)
    way_form = WayForm(posted(request), initial={"way": project.way})

    @transaction.atomic
    def change(reason: str = "") -> None:
        changed = change_rules(project, request.user, form.to_rules(), reason=reason)
        if (way := way_form.cleaned_data["way"]) and way != project.way:
            choose_way(project, request.user, way)
            changed = True
        messages.success(request, _("The rules are saved.") if changed else _("Nothing changed."))

    if form.is_valid() and way_form.is_valid() and submitted(reason_form, change):
        return redirect("projects:rules", project.pk)
    context = {
        "project": project,
        "tab": "rules",
        "form": form,
        "way_form": way_form,
        "reason_form": reason_form,
        "sentences": describe_rules(announced),
        "uncapped": announced.max_payment is None and announced.default_limit is None,
    }
    return render(request, "projects/rules.html", context)
