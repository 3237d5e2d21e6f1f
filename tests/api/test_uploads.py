from surveys.lifecycle import open_survey
from tests.allocation import stages
from tests.support.noise import without_noise

OLD = (
    "id,area,floor,rooms,price,balcony,parking\nO1,70,1,3,1600000,no,no\nO9,80,1,3,1700000,no,no\n"
)
UNCLEAR = "id,Qx,floor,rooms,price,balcony\nN1,90,1,4,2400000,no\nN2,95,1,4,2500000,\n"


def test_nothing_is_saved_until_the_preview_is_confirmed_and_then_once(api):
    preview = api.upload("old", OLD)
    change = next(each for each in preview["changes"] if each["key"] == "O1")
    assert change["differences"] == [{"field": "area", "before": 65, "after": 70}]
    assert [row["values"]["area"] for row in api.all(f"uploads/{preview['id']}/rows/")] == [70, 80]
    assert api.project.old_apartments.count() == 4
    assert api.confirm(preview) == {"added": 1, "changed": 1, "removed": 0, "unchanged": 3}
    api.confirm(preview, expect=404)
    assert api.project.old_apartments.count() == 5


def test_choices_settle_a_files_problems(api):
    preview = api.upload("new", UNCLEAR)
    assert preview["problems"]
    api.confirm(preview, expect=409)
    choices = {"mapping": {"Qx": "area"}, "blanks": {"balcony": True}, "remove_absent": True}
    settled = api.put(f"uploads/{preview['id']}/choices/", choices)
    assert (settled["problems"], settled["choices"]) == ([], choices | {"header_row": None})
    assert settled["disputed"] == ["N3", "N4"]
    api.confirm(preview, expect=409)
    assert api.confirm(settled)["removed"] == 2
    assert api.all("new-apartments/?key=N2")[0]["characteristics"]["balcony"] is True


def test_a_preview_that_the_project_has_overtaken_is_refused_and_the_file_kept(api):
    preview = api.upload("old", OLD)
    api.patch("rules/", {"bound": 3})
    assert "has changed" in api.confirm(preview, expect=409)["message"]
    assert api.confirm(api.get(f"uploads/{preview['id']}/"))["added"] == 1


def test_only_its_uploader_sees_a_file(api, admin_api):
    address = f"uploads/{api.upload('old', OLD)['id']}/"
    admin_api.get(address, expect=404)
    assert (len(api.all("uploads/")), len(admin_api.all("uploads/"))) == (1, 0)
    api.delete(address)
    assert api.all("uploads/") == []


def test_an_export_reads_back_unchanged_and_a_template_has_the_columns(api):
    assert api.upload("old", api.get("old-apartments/export.xlsx"))["counts"]["unchanged"] == 4
    assert b"has_parking" in api.get("templates/answers.csv")
    api.get("templates/values.csv", expect=404)


def test_what_is_no_spreadsheet_gets_a_message(api):
    assert api.upload("old", b"PK\x03\x04\0\xff")["problems"]
    assert "file" in api.upload("old", b"", expect=400)["fields"]
    api.post("uploads/", {"kind": "old"}, expect=415)


def test_imported_answers_replace_an_owners_own_only_on_purpose(api, manager):
    open_survey(api.project, manager)
    stages.answer(api.project.owners.get(key="O1"), lambda number, key: 17.25)
    preview = api.upload("answers", "owner,balcony\nO1,5\nO2,6\n")
    assert (preview["disputed"], preview["counts"]["added"]) == (["O1"], 1)
    preview = api.put(f"uploads/{preview['id']}/choices/", {"replace_own": True})
    assert preview["needs_reason"]
    assert "17.25" not in without_noise(str(preview))
    api.confirm(preview, expect=409)
    assert api.confirm(preview, reason="She asked")["changed"] == 1
