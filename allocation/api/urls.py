from django.urls import path

from allocation.api import (
    amendments,
    analyses,
    closing,
    objections,
    personal_data,
    publications,
    results,
    reviewing,
    rounds,
    runs,
    shortlists,
)
from projects.api import (
    account,
    apartments,
    characteristics,
    history,
    owners,
    projects,
    rules,
    staff,
    terms,
)
from projects.api.base.errors import unknown_address
from projects.api.base.reference import ReferenceView, SchemaView
from projects.api.base.router import routes
from projects.floor_plans import api as floor_plans
from surveys.api import answers, mail, needs, responses, survey, uploads

# In the order of a project's life, which the reference follows.
MODULES = (
    *(projects, uploads, apartments, floor_plans, owners, characteristics, rules, terms),
    *(survey, mail, responses, answers, needs),
    *(rounds, shortlists),
    *(runs, results, analyses, reviewing, publications, objections, personal_data),
    *(amendments, closing),
    *(history, account, staff),
)

app_name = "api"
urlpatterns = [
    path("", ReferenceView.as_view(), name="reference"),
    path("schema/", SchemaView.as_view(), name="schema"),
    *routes(module.section for module in MODULES),
    path("<path:address>", unknown_address),
]
