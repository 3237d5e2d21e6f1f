from projects.history import audit
from projects.models import Owner, Project
from projects.rules import Rules
from tests.projects.views.pages import submit, url


def test_a_first_project_is_created(as_manager, manager):
    assert "You have no projects yet" in as_manager.get("/").text
    submit(as_manager, "/projects/new/", name="1 Made-up Street", currency="eur")
    project = manager.projects.get()
    sealed = Rules(
        currency="EUR", prices="market", spread=4, either_or_questions=16, default_limit=30_000
    )
    assert (project.is_draft, project.way, project.rules) == (True, "sealed", sealed)
    logged = [entry.action for entry in audit.entries(project).order_by("number")]
    assert logged == ["project.created", "way.chosen", "rules.changed", "rules.changed"]


def test_a_manager_lists_her_own_projects_and_an_admin_all(as_manager, as_admin, project, outsider):
    assert [(p.pk, p.size) for p in as_manager.get("/").context["page"]] == [(project.pk, 4)]
    assert len(as_admin.get("/").context["page"]) == 2
    assert len(as_admin.get("/", {"q": "another"}).context["page"]) == 1


def test_renaming_is_no_correction(as_manager, opened):
    submit(as_manager, url("settings", opened), name="Renamed", help_contact="The office")
    opened.refresh_from_db()
    assert (opened.name, opened.help_contact, opened.revision) == ("Renamed", "The office", 1)


def test_a_co_manager_comes_and_goes(as_manager, as_outsider, outsider, project):
    as_manager.post(url("add_member", project), {"email": "Outsider@example.org"})
    assert as_outsider.get(url("settings", project)).status_code == 200
    as_manager.post(url("remove_member", project, outsider.pk))
    assert as_outsider.get(url("settings", project)).status_code == 404


def test_a_co_manager_needs_an_account(as_manager, project):
    page = as_manager.post(url("add_member", project), {"email": "nobody@example.org"})
    assert "Ask an admin" in page.text


def test_the_last_manager_stays(as_manager, manager, project):
    page = as_manager.post(url("remove_member", project, manager.pk), follow=True)
    assert "needs a manager" in page.text
    assert project.members.get() == manager


def test_a_deleted_draft_leaves_only_its_log(as_manager, project):
    as_manager.post(url("delete", project))
    assert not Project.objects.exists()
    assert not Owner.objects.exists()
    assert audit.entries(project).first().action == "project.deleted"
    assert audit.entries(None).first().details == {"project": project.pk}


def test_an_opened_project_cannot_be_deleted(as_manager, opened):
    assert "Only a draft" in as_manager.post(url("delete", opened), follow=True).text
    assert Project.objects.exists()
