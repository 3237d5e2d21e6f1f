"""The built-in characteristics, and those of them that follow from floor and rooms."""

from config.i18n.wording import gettext, gettext_noop

LABELS: dict[str, str] = {
    "renovated": gettext_noop("Renovated"),
    "balcony": gettext_noop("Balcony"),
    "garden": gettext_noop("Garden"),
    "parking": gettext_noop("Parking"),
    "storage": gettext_noop("Storage room"),
    "safe_room": gettext_noop("Safe room"),
    "air_conditioning": gettext_noop("Air conditioning"),
    "good_exposure": gettext_noop("Good exposure"),
    "high_floor": gettext_noop("High floor"),
    "low_floor": gettext_noop("Low floor"),
    "elevator": gettext_noop("Elevator"),
    "accessible": gettext_noop("Wheelchair access"),
    "more_than_4_rooms": gettext_noop("More than four rooms"),
    "fewer_than_4_rooms": gettext_noop("Fewer than four rooms"),
    "spacious_living": gettext_noop("Spacious living room"),
    "building_rights": gettext_noop("Building rights"),
    "view": gettext_noop("Open view"),
    "road_facing": gettext_noop("Faces a road"),
    "three_air_directions": gettext_noop("Windows on three sides"),
    "natural_light": gettext_noop("Natural light"),
}

# Yes/no characteristics that one column of directions gives.
FACES: dict[str, str] = {
    "faces_north": gettext_noop("Faces north"),
    "faces_south": gettext_noop("Faces south"),
    "faces_east": gettext_noop("Faces east"),
    "faces_west": gettext_noop("Faces west"),
}
# One step more of a numeric column. The size of the step is a rule, so no label states it.
GRADED: dict[str, str] = {
    "extra_floor": gettext_noop("Higher floor"),
    "extra_area": gettext_noop("More area"),
    "extra_balcony_area": gettext_noop("Larger balcony"),
    "extra_parking_spaces": gettext_noop("More parking"),
    "extra_storage_area": gettext_noop("Larger storage room"),
}
BUILT_IN = LABELS | FACES | GRADED

# The numeric columns that an apartment may have besides floor, area and rooms.
QUANTITIES: dict[str, str] = {
    "balcony_area": gettext_noop("Balcony area (m²)"),
    "parking_spaces": gettext_noop("Parking spaces"),
    "storage_area": gettext_noop("Storage area (m²)"),
}

DERIVED = ("high_floor", "low_floor", "more_than_4_rooms", "fewer_than_4_rooms")


def label(key: str) -> str:
    """A catalogue characteristic's name in the active language; any other key as it is."""
    return gettext(BUILT_IN[key]) if key in BUILT_IN else key


def quantity_label(column: str) -> str:
    return gettext(QUANTITIES[column]) if column in QUANTITIES else column


def derive(floor: int, rooms: float, high_floor: int, low_floor: int) -> dict[str, bool]:
    """The characteristics that an apartment has unless a column says otherwise."""
    return {
        "high_floor": floor >= high_floor,
        "low_floor": floor <= low_floor,
        "more_than_4_rooms": rooms > 4,
        "fewer_than_4_rooms": rooms < 4,
    }
