import pytest
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.floor_plans import files
from projects.floor_plans.attaching import attach_floor_plan, plans_of
from projects.refusal import Refusal
from tests.projects.floor_plans.samples import JPEG, PDF, WEBP, png

KINDS = {"png": png(), "jpg": JPEG, "webp": WEBP, "pdf": PDF}


@pytest.mark.parametrize("extension", KINDS)
def test_a_kind_is_told_by_content_and_a_cut_file_is_refused(extension):
    assert files.checked_extension(KINDS[extension]) == extension
    with pytest.raises(Refusal, match="cut short"):
        files.checked_extension(KINDS[extension][:-9])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a PNG"),
        (b"<html>" + PDF, "not a PNG"),
        (b"", "not a PNG"),
        (PDF + bytes(5 * 2**20), "larger than 5 MB"),
    ],
    ids=["svg", "page", "empty", "large"],
)
def test_other_files_are_refused(content, cause):
    with pytest.raises(Refusal, match=cause):
        files.checked_extension(content)


def test_an_own_plan_comes_before_its_types_and_a_refusal_loses_neither(
    project, manager, monkeypatch
):
    project.new_apartments.exclude(key="N4").update(apartment_type="A")
    attach_floor_plan(project, manager, ContentFile(JPEG), apartment_type="A")
    attach_floor_plan(project, manager, ContentFile(PDF), apartment_type="A")
    attach_floor_plan(project, manager, ContentFile(WEBP), apartment="N1")
    for subject in ({}, {"apartment": "N9"}, {"apartment_type": "B"}):
        with pytest.raises(Refusal):
            attach_floor_plan(project, manager, ContentFile(PDF), **subject)
    monkeypatch.setattr(files, "PROJECT_MEGABYTES", 0)
    with pytest.raises(Refusal, match="can take up"):
        attach_floor_plan(project, manager, ContentFile(PDF), apartment="N1")
    shown = plans_of(project, project.new_apartments.all())
    assert {key: plan.extension for key, plan in shown.items()} == {
        "N1": "webp",
        "N2": "pdf",
        "N3": "pdf",
    }


@pytest.mark.parametrize(("extension", "shown"), [("png", "inline"), ("pdf", "attachment")])
def test_the_page_attaches_serves_and_removes(client, project, manager, extension, shown):
    client.force_login(manager)
    file = SimpleUploadedFile("plan.html", KINDS[extension], "text/html")
    address = reverse("projects:floor_plans", args=[project.pk])
    page = client.post(address, {"subject": "apartment:N2", "file": file}, follow=True)
    assert page.context["covered"] == 1
    ids = [project.pk, project.floor_plans.get().pk]
    served = client.get(reverse("projects:floor_plan", args=ids))
    assert served.content == KINDS[extension]
    assert served["Content-Type"].endswith(f"/{extension}")
    assert served["Content-Disposition"].startswith(shown)
    assert "sandbox" in served["Content-Security-Policy"]
    assert served["X-Content-Type-Options"] == "nosniff"
    client.post(reverse("projects:remove_floor_plan", args=ids))
    assert not project.floor_plans.exists()
