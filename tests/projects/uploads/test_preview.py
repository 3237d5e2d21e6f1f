from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from projects import tasks
from projects.history import audit
from projects.spreadsheets.limits import MOST_BYTES
from projects.uploads.apartments import ApartmentPreview
from projects.uploads.preview import AlreadyUsed
from tests.projects.uploading import Uploading


@pytest.fixture
def upload(as_manager, project):
    return Uploading(as_manager, project, "old", "id,area\nO1,99\n")


def area(project):
    return project.old_apartments.get(key="O1").area


def test_a_double_click_saves_once(upload, project):
    upload.confirm()
    assert "already been saved" in upload.confirm().text
    assert audit.entries(project).filter(action="apartments.imported").count() == 1


def test_of_two_requests_that_both_found_the_file_one_saves(upload, project, manager):
    first, second = (ApartmentPreview(project, project.uploads.get()) for _ in range(2))
    first.confirm(manager, first.fingerprint)
    with pytest.raises(AlreadyUsed):
        second.confirm(manager, second.fingerprint)


def test_a_change_since_the_preview_stops_it_until_she_has_looked_again(upload, project):
    project.old_apartments.filter(key="O1").update(area=80)
    upload.page = upload.confirm()
    assert "changed since the preview" in upload.page.text
    assert area(project) == 80
    upload.confirm()
    assert area(project) == 99


def test_a_choice_that_was_not_previewed_is_not_saved(upload, project):
    assert "you changed a choice" in upload.confirm(remove_absent="on").text
    assert (area(project), project.old_apartments.count()) == (65, 4)


def test_a_failure_half_way_saves_nothing(upload, project, manager, monkeypatch):
    monkeypatch.setattr("projects.uploads.apartments.drop_unused_owners", lambda project: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        upload.preview.confirm(manager, upload.preview.fingerprint)
    assert (area(project), project.uploads.count()) == (65, 1)


def test_only_the_uploader_sees_the_file(upload, as_admin, as_outsider):
    assert as_admin.get(upload.url).status_code == 302
    assert as_outsider.get(upload.url).status_code == 404


def test_a_file_goes_when_discarded(upload, project):
    upload.press("discard")
    assert (area(project), project.uploads.count()) == (65, 0)


@pytest.mark.parametrize(("hours", "left"), [(23, 1), (25, 0)])
def test_a_file_goes_after_a_day(upload, project, hours, left):
    project.uploads.update(uploaded_at=timezone.now() - timedelta(hours=hours))
    tasks.sweep()
    assert project.uploads.count() == left


@pytest.mark.parametrize(("size", "message"), [(0, "empty"), (MOST_BYTES + 1, "limit of 20 MB")])
def test_an_empty_or_huge_file_is_refused(as_manager, project, size, message):
    file = SimpleUploadedFile("old.csv", b"x" * size)
    page = as_manager.post(reverse("projects:upload_old", args=[project.pk]), {"file": file})
    assert message in page.text
    assert not project.uploads.exists()


@pytest.mark.parametrize("content", [b"\x00\xff\x01" * 9, b"PK\x03\x04junk", b"hello", b"id\n"])
def test_a_file_that_is_no_table_gets_a_problem(as_manager, project, content):
    assert Uploading(as_manager, project, "old", content).problems


@pytest.mark.parametrize("junk", ["\0", "9" * 30, "NaN", "<b>"])
def test_junk_choices_get_a_message(upload, junk):
    names = ("header_row", "encoding", "decimal", "column_0", "reason", "fingerprint")
    assert "Nothing was saved" in upload.confirm(**dict.fromkeys(names, junk)).text


def test_cells_stay_text(as_manager, project):
    content = "id,name,<i>odd</i>\nO1,<script>1</script>,<script>2</script>\n"
    page = Uploading(as_manager, project, "old", content, "<i>.csv").page.text
    assert "&lt;script&gt;1" in page
    assert "<script>" not in page
    assert "<i>" not in page
