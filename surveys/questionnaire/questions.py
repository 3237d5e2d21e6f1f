"""The wording of each question. Asked out of context, people answer with wild percentages."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from projects import catalogue, graded
from projects.models import Characteristic
from projects.rules import Rules
from surveys.questionnaire.degrees import graded_wording

# For each characteristic: the apartment without it, the change, and whether she has it now.
WORDING: dict[str, tuple[str, str, str]] = {
    "renovated": (
        gettext_noop(
            "Picture a four-room apartment whose kitchen and bathroom are thirty years old."
        ),
        gettext_noop("Now picture it newly renovated: kitchen, bathroom, floors and paint."),
        gettext_noop("Is your present apartment renovated?"),
    ),
    "balcony": (
        gettext_noop("Picture a four-room apartment on a middle floor, with no balcony."),
        gettext_noop("Now give it a balcony, with room for a table and chairs."),
        gettext_noop("Does your present apartment have a balcony?"),
    ),
    "garden": (
        gettext_noop("Picture a four-room apartment with no garden."),
        gettext_noop("Now give it a small private garden, yours to enjoy and to look after."),
        gettext_noop("Does your present apartment have a garden?"),
    ),
    "parking": (
        gettext_noop(
            "Picture a four-room apartment with no parking space. Cars park in the street."
        ),
        gettext_noop("Now give it a parking space of its own, in the building."),
        gettext_noop("Does your present apartment have its own parking space?"),
    ),
    "storage": (
        gettext_noop("Picture a four-room apartment with no storage room."),
        gettext_noop("Now give it a locked storage room in the building, for suitcases and boxes."),
        gettext_noop("Does your present apartment have a storage room?"),
    ),
    "safe_room": (
        gettext_noop("Picture a four-room apartment with no safe room. The shelter is downstairs."),
        gettext_noop("Now make one of its rooms a reinforced safe room."),
        gettext_noop("Does your present apartment have a safe room?"),
    ),
    "air_conditioning": (
        gettext_noop("Picture a four-room apartment with no air conditioning."),
        gettext_noop("Now give it air conditioning, which cools and heats every room."),
        gettext_noop("Does your present apartment have air conditioning?"),
    ),
    "good_exposure": (
        gettext_noop(
            "Picture a four-room apartment that gets little breeze and little winter sun."
        ),
        gettext_noop("Now turn it to face the best way, with a summer breeze and winter sun."),
        gettext_noop("Does your present apartment face a good way for sun and breeze?"),
    ),
    "high_floor": (
        gettext_noop("Picture a four-room apartment on a middle floor, neither high nor low."),
        gettext_noop("Now move it up to a high floor: floor %(high)s or above."),
        gettext_noop("Is your present apartment on floor %(high)s or above?"),
    ),
    "low_floor": (
        gettext_noop("Picture a four-room apartment on a middle floor, neither high nor low."),
        gettext_noop("Now move it down to a low floor: floor %(low)s or below."),
        gettext_noop("Is your present apartment on floor %(low)s or below?"),
    ),
    "elevator": (
        gettext_noop(
            "Picture a four-room apartment on a middle floor, reached only by the stairs."
        ),
        gettext_noop("Now give the building an elevator, which stops at your floor."),
        gettext_noop("Does your present building have an elevator?"),
    ),
    "accessible": (
        gettext_noop("Picture a four-room apartment with steps at the entrance and narrow doors."),
        gettext_noop("Now make it fit for a wheelchair: no steps, wide doors and a level shower."),
        gettext_noop("Is your present apartment fit for a wheelchair?"),
    ),
    "more_than_4_rooms": (
        gettext_noop("Picture an apartment with four rooms, on a middle floor."),
        gettext_noop("Now divide the same floor area into five rooms, each a little smaller."),
        gettext_noop("Does your present apartment have more than four rooms?"),
    ),
    "fewer_than_4_rooms": (
        gettext_noop("Picture an apartment with four rooms, on a middle floor."),
        gettext_noop("Now divide the same floor area into three rooms, each a little larger."),
        gettext_noop("Does your present apartment have fewer than four rooms?"),
    ),
    "spacious_living": (
        gettext_noop(
            "Picture a four-room apartment whose living room just fits a sofa and a table."
        ),
        gettext_noop(
            "Now give more of its area to the living room, so that a whole family can gather."
        ),
        gettext_noop("Does your present apartment have a spacious living room?"),
    ),
    "building_rights": (
        gettext_noop("Picture a four-room apartment that may never be enlarged."),
        gettext_noop("Now give it the right to add a room one day, at your own expense."),
        gettext_noop("Does your present apartment have building rights?"),
    ),
    "view": (
        gettext_noop("Picture a four-room apartment whose windows face the next building."),
        gettext_noop("Now give it an open view, far over the town or the hills."),
        gettext_noop("Does your present apartment have an open view?"),
    ),
    "road_facing": (
        gettext_noop(
            "Picture a four-room apartment at the back of the building, away from the road."
        ),
        gettext_noop("Now move it to the front, where its windows face the road and its traffic."),
        gettext_noop("Does your present apartment face a road?"),
    ),
    "three_air_directions": (
        gettext_noop("Picture a four-room apartment with windows on two sides."),
        gettext_noop("Now give it windows on three sides, so that more air flows through."),
        gettext_noop("Does your present apartment have windows on three sides?"),
    ),
    "natural_light": (
        gettext_noop("Picture a four-room apartment where you need a lamp even by day."),
        gettext_noop("Now fill its rooms with daylight, from morning to evening."),
        gettext_noop("Does your present apartment have plenty of natural light?"),
    ),
}
# Few people know which way their windows face, so she is not asked about her present apartment.
DIRECTION_WORDING = {
    "faces_north": (
        gettext_noop("Picture an apartment with no windows to the north."),
        gettext_noop("Now turn it so that it has windows to the north."),
    ),
    "faces_south": (
        gettext_noop("Picture an apartment with no windows to the south."),
        gettext_noop("Now turn it so that it has windows to the south."),
    ),
    "faces_east": (
        gettext_noop("Picture an apartment with no windows to the east."),
        gettext_noop("Now turn it so that it has windows to the east, and the morning sun."),
    ),
    "faces_west": (
        gettext_noop("Picture an apartment with no windows to the west."),
        gettext_noop("Now turn it so that it has windows to the west, and the afternoon sun."),
    ),
}
OWN_WORDING = (
    gettext_noop("Picture a four-room apartment on a middle floor, without this: %(label)s."),
    gettext_noop("Now picture the same apartment with it."),
    gettext_noop("Does your present apartment have this: %(label)s?"),
)


@dataclass(frozen=True)
class Question:
    key: str
    label: str
    without: str
    change: str
    at_present: str  # empty if she is not asked
    picture: str
    column: str | None = None  # the numeric column of a graded characteristic


def question(characteristic: Characteristic, rules: Rules) -> Question:
    """In the active language. It depends on no apartment of the project."""
    key, label = characteristic.key, characteristic.label
    is_drawn = key in catalogue.BUILT_IN and not characteristic.is_own
    picture = f"surveys/pictures/{key if is_drawn else 'generic'}.svg"
    if column := characteristic.graded_column:
        wording = graded_wording(column, graded.steps(rules).get(column, 1))
        return Question(key, *wording, at_present="", picture=picture, column=column)
    if is_drawn and key in DIRECTION_WORDING:
        without, change = map(_, DIRECTION_WORDING[key])
        return Question(key, label, without, change, at_present="", picture=picture)
    names = {"label": label, "high": rules.high_floor, "low": rules.low_floor}
    without, change, at_present = (_(text) % names for text in WORDING.get(key, OWN_WORDING))
    return Question(
        key=key,
        label=label,
        without=without,
        change=characteristic.own_text("question") or change,
        at_present=at_present,
        picture=picture,
    )
