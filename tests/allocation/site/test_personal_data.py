import json

import pytest
from django.apps import apps
from django.core import serializers
from django.urls import reverse

from allocation.personal_data import erase_contacts
from allocation.publishing import objections
from allocation.runs import bundles
from projects.history import audit
from projects.refusal import Refusal
from surveys.access.links import live_link
from tests.allocation import stages
from tests.allocation.site.pages import device_of, words
from tests.support.noise import without_noise


def everything_stored():
    return "".join(
        serializers.serialize("json", m._default_manager.all()) for m in apps.get_models()
    )


def test_an_export_holds_one_owners_data_and_no_key(publication, closed, as_admin, as_manager):
    owner = closed.owners.get(key="O1")
    objections.object_to_result(owner, 1, "My objection")
    url = reverse("allocation:owner_data", args=[closed.pk, owner.pk])
    assert as_manager.get(url).status_code == 403
    text = as_admin.get(url).text
    data = json.loads(text)
    assert data["contacts"][0]["email"] == "o1@example.org"
    assert data["answers"][0]["theta"] == stages.usual_answer(1, "balcony")
    assert [row["old"] for row in data["results"]] == ["O1"]
    assert data["objections"][0]["text"] == "My objection"
    assert "O2" not in without_noise(text)
    assert live_link(owner).secret not in text


def test_erasure_leaves_no_contact_and_breaks_neither_proofs_nor_log(publication, closed, as_admin):
    assert "o1@example.org" in everything_stored()
    as_admin.post(reverse("allocation:personal_data", args=[closed.pk]), {"understood": "on"})
    stored = everything_stored()
    assert "o1@example.org" not in stored
    assert "Household" not in stored
    assert audit.first_break(closed) is None
    assert bundles.bundle_hash(closed.runs.get()) == publication.bundle_hash
    assert "You get apartment" in words(device_of(closed, "O1").get())


def test_erasure_waits_until_the_project_is_over(closed, manager, admin):
    with pytest.raises(Refusal, match="published"):
        erase_contacts(closed, admin)
    stages.published(closed, manager, admin)
    objections.object_to_result(closed.owners.first(), 1, "No")
    with pytest.raises(Refusal, match="objections"):
        erase_contacts(closed, admin)
