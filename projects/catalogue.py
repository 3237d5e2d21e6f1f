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

DERIVED = ("high_floor", "low_floor", "more_than_4_rooms", "fewer_than_4_rooms")


def label(key: str) -> str:
    """A catalogue characteristic's name in the active language; any other key as it is."""
    return gettext(LABELS[key]) if key in LABELS else key


def derive(floor: int, rooms: float, high_floor: int, low_floor: int) -> dict[str, bool]:
    """The characteristics that an apartment has unless a column says otherwise."""
    return {
        "high_floor": floor >= high_floor,
        "low_floor": floor <= low_floor,
        "more_than_4_rooms": rooms > 4,
        "fewer_than_4_rooms": rooms < 4,
    }
