"""Apartments laid out as buildings and floors, for `projects/owner/buildings.html` to draw."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from projects.models import Apartment

# These keep the drawing small in a project of thousands. What they leave out is counted.
MOST_APARTMENTS = 300
MOST_A_FLOOR = 10
MOST_FLOORS = 60


@dataclass(frozen=True, kw_only=True)
class Look:
    """How one apartment is drawn. A screen reader gets `description` in place of the rest."""

    tone: str = ""  # "strong", "tinted", "faded" or "barred"
    note: str = ""
    badge: str = ""
    url: str = ""
    description: str = ""


@dataclass(frozen=True)
class Window:
    key: str
    is_marked: bool
    look: Look


@dataclass(frozen=True)
class Floor:
    number: int
    windows: list[Window]
    left_out: int


@dataclass(frozen=True)
class Building:
    name: str
    floors: list[Floor]  # from the top
    floors_left_out: int
    apartment_count: int
    marked: list[Apartment]

    @property
    def has_links(self) -> bool:
        return any(window.look.url for floor in self.floors for window in floor.windows)


@dataclass(frozen=True)
class Drawing:
    buildings: list[Building]
    buildings_left_out: int


def draw(
    apartments: Iterable[Apartment],
    marked: Collection[str] = (),
    look: Callable[[Apartment], Look] = lambda apartment: Look(),
    preferred: Collection[str] = (),
) -> Drawing:
    """Where some must be left out, marked apartments stay first, and then preferred ones."""

    def need(apartment: Apartment) -> int:
        return 2 if apartment.key in marked else int(apartment.key in preferred)

    by_name: dict[str, list[Apartment]] = defaultdict(list)
    for apartment in apartments:
        by_name[apartment.building].append(apartment)
    names = sorted(by_name, key=natural_order)
    drawn: dict[str, Building] = {}
    room = MOST_APARTMENTS
    for name in sorted(names, key=lambda name: -max(map(need, by_name[name]))):
        if not drawn or len(by_name[name]) <= room or 2 in map(need, by_name[name]):
            drawn[name] = _building(name, by_name[name], marked, look, need)
            room -= len(by_name[name])
    return Drawing([drawn[name] for name in names if name in drawn], len(names) - len(drawn))


def natural_order(text: str) -> list[tuple[int, str]]:
    """So that 2 comes before 10."""
    parts = re.findall(r"\d+|\D+", text)
    return [(int(part), "") if part.isdecimal() else (-1, part) for part in parts]


def _building(
    name: str,
    apartments: list[Apartment],
    marked: Collection[str],
    look: Callable[[Apartment], Look],
    need: Callable[[Apartment], int],
) -> Building:
    by_floor: dict[int, list[Apartment]] = defaultdict(list)
    for apartment in sorted(apartments, key=lambda each: natural_order(each.key)):
        by_floor[apartment.floor].append(apartment)
    numbers = sorted(by_floor, key=lambda number: (-max(map(need, by_floor[number])), number))
    floors = []
    for number in sorted(numbers[:MOST_FLOORS], reverse=True):
        row = by_floor[number]
        kept = {each.key for each in sorted(row, key=need, reverse=True)[:MOST_A_FLOOR]}
        windows = [Window(a.key, a.key in marked, look(a)) for a in row if a.key in kept]
        floors.append(Floor(number, windows, len(row) - len(windows)))
    own = [apartment for apartment in apartments if apartment.key in marked]
    return Building(name, floors, len(numbers) - len(floors), len(apartments), own)
