from django.urls import URLPattern, URLResolver, include, path

from allocation.closing import urls as closing_urls
from allocation.rounds import urls as rounds
from allocation.views import downloads, launching, objections, personal_data, reviewing, runs
from allocation.views.overview import overview
from allocation.views.owner_amendment import owner_amendment
from allocation.views.owner_result import owner_result
from allocation.views.result_letters import result_letters

app_name = "allocation"

run_patterns = [
    path("", runs.run_detail, name="run"),
    path("state/", runs.state, name="run_state"),
    path("again/", launching.launch_again, name="launch_again"),
    path("cancel/", launching.cancel, name="cancel"),
    path("analyse/", runs.analyse, name="analyse"),
    path("submit/", runs.submit, name="submit"),
    path("review/", reviewing.review_run, name="review"),
    path("plans.xlsx", downloads.plans_xlsx, name="plans_xlsx"),
    path("plans/<slug:plan>.csv", downloads.plan_csv, name="plan_csv"),
    path("report/<slug:plan>/", downloads.report, name="report"),
    path("bundle.json", downloads.bundle, name="bundle"),
]
project_patterns: list[URLPattern | URLResolver] = [
    path("", overview, name="project"),
    path("runs/", runs.run_list, name="runs"),
    path("runs/launch/", launching.launch, name="launch"),
    path("runs/what-if/", launching.what_if, name="what_if"),
    path("runs/<int:number>/", include(run_patterns)),
    path("objections/", objections.objection_list, name="objections"),
    path("objections/new/", objections.enter_objection, name="enter_objection"),
    path("result-letters/", result_letters, name="result_letters"),
    path("objections/<int:objection_id>/", objections.objection_detail, name="objection"),
    path("personal-data/", personal_data.personal_data, name="personal_data"),
    path("personal-data/<int:owner_id>.json", personal_data.owner_data, name="owner_data"),
    *closing_urls.patterns,
]
urlpatterns = [
    path("projects/<int:project_id>/", include(project_patterns)),
    path("review/", reviewing.queue, name="queue"),
    path("verifier.py", downloads.verifier_file, name="verifier"),
    *rounds.urlpatterns,
    path("o/<slug:secret>/amendments/<int:number>/", owner_amendment, name="owner_amendment"),
    path("o/<slug:secret>/result/", owner_result, name="owner_result"),
]
