"""A developer's price list on the site: its questions, its details, and the next upload."""

from django.urls import reverse

from projects.setup.exports import export_apartments
from projects.setup.stored_inputs import apartment_inputs
from tests.projects.uploading import Uploading

LIST = (
    "building,apt,type,area,floor,rooms,balcony_m2,direction,Cost\n"
    "1,1,A,80,1,3,12.5,S;W,2400\n2,1,B,90,2,4,0,N,2700"
)
OLD = "id,area,floor,rooms,price\n1,60,1,3,1500000"


def click(upload, label):
    findings = [*upload.page.context["problems"], *upload.page.context["warnings"]]
    key = next(key for f in findings for key, text in f["remedies"].items() if label in text)
    assert f'name="remedy" value="{key}"' in upload.page.text
    return upload.choose(remedy=key)


def saved_list(client, project):
    Uploading(client, project, "old", OLD).confirm()
    upload = click(Uploading(client, project, "new", LIST), "“Cost” as “Price”")
    assert upload.problems == [(None, "Cost")]
    click(upload, "thousands").confirm()


def test_each_question_takes_one_click_and_is_remembered(as_manager, empty):
    saved_list(as_manager, empty)
    first = empty.new_apartments.get(key="1-1")
    assert (first.price, first.building, first.apartment_type) == (2_400_000, "1", "A")
    assert (first.quantities, first.characteristics["faces_west"]) == ({"balcony_area": 12.5}, True)
    header, _first, second = LIST.split("\n")
    again = Uploading(as_manager, empty, "new", f"{header}\n{second.replace('2700', '2800')}")
    assert (again.problems, again.changes) == ([], {"2-1": "change"})
    assert "choices that were made for the last one" in again.page.text
    assert again.press("reset").context["preview"].upload.choices == {}


def test_a_remembered_unit_is_not_applied_to_a_mended_file(as_manager, empty):
    saved_list(as_manager, empty)
    mended = LIST.replace("2400", "2400000").replace("2700", "2700000")
    assert Uploading(as_manager, empty, "new", mended).problems == [(1, "Cost")]


def test_details_stay_out_of_a_run_until_asked_and_survive_an_export(as_manager, empty, manager):
    saved_list(as_manager, empty)
    assert not apartment_inputs(empty).is_extended
    empty.characteristics.create(key="extra_balcony_area")
    assert apartment_inputs(empty).new[0].quantities == {"balcony_area": 12.5}
    empty.reading_choices = {}
    empty.save()
    for extension in ("csv", "xlsx"):
        content = export_apartments(empty, manager, "new", extension)
        again = Uploading(as_manager, empty, "new", content)
        assert (again.problems, again.changes) == ([], {})
        assert (again.preview.reading.rows[0]["type"], again.preview.reading.quantities) == (
            "A",
            ["balcony_area"],
        )


def test_a_form_without_the_new_fields_erases_none_of_them(as_manager, empty):
    saved_list(as_manager, empty)
    apartment = empty.new_apartments.get(key="1-1")
    url = reverse("projects:edit_new", args=[empty.pk, apartment.pk])
    entered = {"area": 81, "floor": 1, "rooms": 3, "price": 2_400_000}
    as_manager.post(url, entered)
    apartment.refresh_from_db()
    assert (apartment.area, apartment.building, apartment.quantities) == (
        81,
        "1",
        {"balcony_area": 12.5},
    )
    as_manager.post(url, entered | {"quantity_balcony_area": "", "quantity_parking_spaces": "2"})
    apartment.refresh_from_db()
    assert apartment.quantities == {"parking_spaces": 2}
