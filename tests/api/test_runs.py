import hashlib
import json

import pytest

from allocation import verifier
from allocation.models import Analysis
from allocation.publishing import objections
from projects.history import audit
from tests.allocation import stages

KEY = {"Idempotency-Key": "one"}


@pytest.fixture
def project(project, manager):
    return stages.closed(project, manager)


def work(project, number=1):
    return stages.work(project.runs.get(number=number))


def test_one_key_makes_one_run(api, project):
    run = api.post("runs/", headers=KEY)
    assert (run["number"], run["status"], run["is_what_if"]) == (1, "queued", False)
    assert api.post("runs/", headers=KEY) == run
    api.post("runs/", expect=409)
    api.post("runs/", {"search": True}, headers=KEY, expect=409)
    work(project)
    assert api.post("runs/", headers=KEY)["status"] == "done"
    assert len(api.all("runs/")) == 1
    error = api.post("runs/", headers={"Idempotency-Key": "k" * 201}, expect=400)
    assert list(error["fields"]) == ["Idempotency-Key"]


def test_a_what_if_run_differs_in_just_the_rules_given(api, project):
    run = api.post("runs/", {"rules": {"max_payment": "auto", "binding_plan": "min_envy_search"}})
    announced = api.get("rules/")
    changed = {name for name in announced if announced[name] != run["rules"][name]}
    assert changed == {"max_payment", "binding_plan", "sentences"}
    assert run["is_what_if"]
    work(project)
    assert "proven_optimal" in api.get("runs/1/result/")["plans"]["min_envy_search"]
    for rule, value in (("bound", 1), ("currency", "EUR"), ("reference_price", 5)):
        error = api.post("runs/", {"rules": {rule: value}}, expect=400)
        assert list(error["fields"]) == [f"rules.{rule}"]


def test_a_cancelled_run_has_no_result(api, admin_api):
    api.post("runs/")
    assert api.post("runs/1/cancel/")["status"] == "cancelled"
    api.post("runs/1/cancel/", expect=409)
    for address in ("result/", "plans.xlsx", "bundle.json", "review/"):
        admin_api.get(f"runs/1/{address}", expect=409)
    admin_api.post("runs/1/publish/", expect=409)


def test_an_admin_gets_the_stored_result_and_every_analysis(admin_api, project, manager):
    run = stages.finished(project, manager)
    admin_api.get("runs/1/analyses/lying/", expect=404)
    admin_api.post("runs/1/analyses/")
    assert admin_api.get("runs/1/analyses/lying/")["findings"] is None
    work(project)
    result = admin_api.get("runs/1/result/")
    for plan in result["plans"].values():
        del plan["below_share"]
    assert result | {"warnings": []} == run.outcome.result
    for analysis in run.analyses.all():
        found = admin_api.get(f"runs/1/analyses/{analysis.kind}/")["findings"]
        assert found == analysis.findings.content
    looks = audit.entries(project).filter(action="run.viewed").count()
    assert looks == 1 + len(Analysis.Kind) == 1 + len(admin_api.all("runs/1/analyses/"))


def test_a_run_is_returned_and_then_published(api, admin_api, project, manager):
    stages.finished(project, manager)
    admin_api.post("runs/1/publish/", expect=409)
    submission = api.post("runs/1/submit/", {"note": "Please"})
    assert admin_api.all("/review-queue/") == [submission]
    assert api.get("runs/1/")["is_in_review"]
    admin_api.post("runs/1/return/", {"comment": "Check N2"})
    assert api.all("runs/1/submissions/")[0]["decision"]["comment"] == "Check N2"
    api.post("runs/1/submit/")
    assert admin_api.get("runs/1/review/")["obstacle"] is None
    admin_api.post("runs/1/publish/", {"plan": "min_envy"}, expect=409)
    admin_api.post("runs/1/publish/", {"plan": "min_envy_search"}, expect=400)
    publication = admin_api.post("runs/1/publish/", {"plan": "min_envy", "reason": "Voted"})
    assert api.all("publications/") == [publication] == [api.get("publications/1/")]
    assert api.get("runs/1/")["is_in_force"]
    seed_hash = hashlib.sha256(publication["seed"].encode()).hexdigest()
    assert seed_hash == api.get("survey/")["seed_hash"]
    bundle = admin_api.client.get(admin_api.url("runs/1/bundle.json")).content
    assert hashlib.sha256(bundle).hexdigest() == publication["bundle_hash"]
    assert "fails" not in {claim.status for claim in verifier.verify(json.loads(bundle))}


def test_an_admin_cannot_publish_her_own_run(admin_api, project, admin):
    stages.submitted(project, admin)
    obstacle = admin_api.get("runs/1/review/")["obstacle"]
    assert "You launched" in obstacle
    assert admin_api.post("runs/1/publish/", expect=409)["message"] == obstacle


def test_objections_and_personal_data(api, admin_api, project, manager, admin):
    stages.published(project, manager, admin)
    owner = project.owners.get(key="O1")
    address = f"objections/{objections.object_to_result(owner, 1, 'Too dear.').pk}/"
    assert api.get("publications/1/standing/") == {"accepting": 0, "objecting": 1}
    assert admin_api.all("/objection-queue/") == [admin_api.get(address)]
    admin_api.post("erase-contacts/", {"understood": True}, expect=409)
    reply = admin_api.post(f"{address}reply/", {"text": "It stands."})
    assert admin_api.all("objections/")[0]["reply"] == reply
    assert admin_api.all("/objection-queue/") == []
    assert admin_api.get(f"owners/{owner.pk}/personal-data.json")["contacts"]
    admin_api.post("erase-contacts/", {"understood": False}, expect=400)
    admin_api.post("erase-contacts/", {"understood": True})
    assert api.get(f"owners/{owner.pk}/")["contacts"] == []
