from datetime import timedelta

import pytest
from django.utils import timezone

from projects.history import audit
from surveys.access.links import live_link
from tests.allocation import stages


@pytest.fixture
def owner(project):
    return project.owners.get(key="O1")


@pytest.fixture
def hers(owner):
    return f"survey/responses/{owner.pk}/"


def looks(project):
    return audit.entries(project).filter(action="answers.viewed").count()


def test_the_surveys_steps(api):
    api.get("survey/responses/", expect=409)
    api.post("survey/open/", {"closes_at": "2001-01-01T00:00:00Z"}, expect=409)
    tomorrow = (timezone.now() + timedelta(days=1)).isoformat()
    opened = api.post("survey/open/", {"closes_at": tomorrow})
    assert (opened["status"], len(opened["seed_hash"])) == ("open", 64)
    assert api.patch("survey/", {})["closes_at"] == opened["closes_at"] is not None
    assert api.patch("survey/", {"closes_at": None})["closes_at"] is None
    assert api.post("survey/close/")["status"] == "closed"
    api.post("survey/close/", expect=409)
    api.post("survey/reopen/", {}, expect=400)
    assert api.post("survey/reopen/", {"reason": "Too early"})["status"] == "open"


def test_invitations_reminders_and_who_has_answered(api, owner, hers):
    api.post("survey/open/")
    assert api.post("survey/invite/") == {"messages": 4, "mail_is_sent": False}
    assert api.post("survey/invite/")["messages"] == 0
    assert api.get(hers)["started_at"] is None
    stages.answer(api.project.owners.get(key="O1"))
    assert api.post("survey/remind/")["messages"] == 3
    (response,) = api.all("survey/responses/?group=finished")
    assert response == api.get(hers)
    assert response["link"] == {
        "url": live_link(owner).url,
        "has_code": True,
        "help_asked_at": None,
    }
    kinds = [each["kind"] for each in api.all("survey/messages/?owner=O2")]
    assert kinds == ["invitation", "reminder"]
    owner.messages.filter(kind="invitation").update(status="failed", problem="refused")
    assert [each["owner"] for each in api.all("survey/messages/?undelivered=true")] == ["O1"]
    assert api.post("survey/messages/retry/")["messages"] == 1


def test_only_an_admin_resets_after_the_close_and_gives_codes(api, admin_api, hers):
    api.post("survey/open/")
    (before,) = api.all("survey/letters/?q=O1")
    after = api.post(f"{hers}reset/")
    assert (after["code"], after["url"]) == ("", api.get(hers)["link"]["url"])
    assert after["url"] != before["url"]
    api.post("survey/close/")
    api.post(f"{hers}reset/", expect=403)
    assert admin_api.post(f"{hers}reset/")["code"].isdigit()
    given = admin_api.post("survey/codes/", {"by_mail": True})
    assert [each["owner"] for each in given["letters"]] == ["O2", "O3", "O4"]
    assert given["remaining"] == 0


def test_a_manager_sees_only_the_answers_that_she_entered(api, admin_api, hers):
    api.post("survey/open/")
    stages.answer(api.project.owners.get(key="O1"))
    entered, form = f"{hers}entered-answers/", {"theta": {"balcony": 4.5}, "has": {"parking": True}}
    assert api.all(entered) == []
    api.put(entered, form, expect=409)
    api.put(entered, {"replace_own": True, "reason": "Asked"}, expect=400)
    api.put(entered, {"theta": {"moat": 1}, "replace_own": True, "reason": "Asked"}, expect=409)
    assert api.put(entered, form | {"replace_own": True, "reason": "Asked"})["receipt"]
    assert [(each["theta"], each["has"]) for each in api.all(entered)] == [
        (4.5, None),
        (None, True),
        (None, None),
    ]
    assert looks(api.project) == 1
    admin_api.put(entered, form)
    assert api.all(entered) == []


def test_an_unusual_answer_is_entered_only_once_confirmed(api, hers):
    api.post("survey/open/")
    entered, a_sum = f"{hers}entered-answers/", {"theta": {"balcony": 50_000}}
    assert list(api.put(entered, a_sum, expect=400)["fields"]) == ["unusual"]
    api.put(entered, {"theta": {"balcony": -101}, "unusual": True}, expect=400)
    api.put(entered, a_sum | {"unusual": True})
    assert api.all(entered)[0]["theta"] == 50_000


def test_an_admins_looks_at_answers_and_valuations_are_logged(admin_api, manager, hers):
    stages.closed(admin_api.project, manager, lambda number, key: number + 0.5)
    found = admin_api.get(f"{hers}answers/")
    assert [each["theta"] for each in found["answers"]] == [1.5] * 3
    valuations = admin_api.all("survey/valuations/")
    assert valuations[0] == found["valuation"]
    assert [each["raw"]["balcony"] for each in valuations] == [1.5, 2.5, 3.5, 4.5]
    assert looks(admin_api.project) == 2
    assert len(admin_api.all("survey/premiums/")) == 3
    assert admin_api.all("survey/valuations/?revision=2") == []
