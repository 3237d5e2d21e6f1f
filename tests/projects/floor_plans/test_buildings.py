import pytest
from django.template import Context, Template

from projects.floor_plans.buildings import draw
from projects.models import NewApartment


def test_floors_run_from_the_top_and_numbers_in_their_order():
    places = [("10", 1, "B10"), ("9", 1, "B10"), ("11", 2, "B10"), ("1", 0, "B2")]
    drawing = draw(NewApartment(key=k, floor=f, building=b) for k, f, b in places)
    assert [
        (building.name, [[window.key for window in floor.windows] for floor in building.floors])
        for building in drawing.buildings
    ] == [("B2", [["1"]]), ("B10", [["11"], ["9", "10"]])]


@pytest.mark.parametrize("buildings", [1, 40])
def test_thousands_make_a_small_drawing_that_holds_the_marked_one(buildings):
    apartments = [
        NewApartment(key=f"<{i}>", floor=i // 40 % 30, building="X" * (i % buildings))
        for i in range(5000)
    ]
    template = Template("{% load buildings %}{% draw_buildings apartments marked='<4999>' %}")
    page = template.render(Context({"apartments": apartments}))
    assert len(page) < 40_000
    assert 'marked"><bdi>&lt;4999&gt;' in page
