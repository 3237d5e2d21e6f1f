"""A project's organiser and terms."""

from functools import partial

from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import FormBody, Record
from projects.forms.terms import TermsForm
from projects.models import Project
from projects.setup.terms import ORGANISER_FIELDS, TERM_FIELDS, state_terms

section = Section("Terms", f"{PROJECT}terms/")
FIELDS = (*ORGANISER_FIELDS, *TERM_FIELDS)


class TermsSerializer(Record):
    class Meta:
        model = Project
        fields = FIELDS


class TermsChangeSerializer(FormBody):
    form = TermsForm
    names = FIELDS


@section.get("", gives=TermsSerializer)
def get_terms(call: Call, project: Project) -> Project:
    """Read who organises the project, and the terms of its payments and objections."""
    return project


@section.patch("", takes=TermsChangeSerializer, gives=TermsSerializer)
def update_terms(call: Call, project: Project) -> Project:
    """State the organiser or the terms.

    Once the survey has opened, only an admin can change the terms of payments and objections.
    """
    unsent = [name for name in FIELDS if name not in call.body]
    form = checked(partial(TermsForm, project=project), call.body, without=unsent)
    state_terms(project, call.user, **form.cleaned_data)
    return project
