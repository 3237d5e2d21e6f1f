"""A made-up development: buildings in which each type of apartment repeats floor by floor."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from projects.graded import STEPS
from projects.inputs import Inputs, NewApartmentInput, OldApartmentInput

# What the made-up market pays for each characteristic, in percent for a step.
MARKET_TASTE = {
    "extra_floor": 4.0,
    "extra_area": 20.0,
    "extra_balcony_area": 3.5,
    "faces_north": 0.0,
    "faces_south": 2.5,
    "faces_east": 0.5,
    "faces_west": 1.5,
    "garden": 9.0,
}
SIDES = ("north", "east", "south", "west")
TYPES_A_FLOOR = 4
TALLEST = 8
OLD_FLOORS = 4


class Stock(NamedTuple):
    """What the old or the new buildings are like."""

    areas: tuple[float, float]
    balconies: tuple[float, float]
    price_per_sqm: float
    price_noise: float


OLD = Stock((50, 92), (0, 7), 22_500, 0.03)
NEW = Stock((72, 120), (7, 22), 26_500, 0.005)


class Tower(NamedTuple):
    inputs: Inputs  # with no answers yet
    buildings: dict[str, str]  # by the id of a new apartment, as are the types
    types: dict[str, str]


def made_up_tower(owners: int, seed: int = 0, *, spare: int = 0) -> Tower:
    """One old apartment an owner. The prices are market prices, and old ones are appraised."""
    if owners < 1 or spare < 0:
        raise ValueError("A tower needs an owner, and spare ≥ 0.")
    random = np.random.default_rng([seed, owners])
    old = []
    for index, (_building, _kind, fields) in enumerate(_stock(random, OLD, owners, OLD_FLOORS)):
        name = f"O{index + 1:0{max(2, len(str(owners)))}}"
        old.append(
            OldApartmentInput(id=name, owner=name, appraised_value=fields["price"], **fields)
        )
    new, buildings, types = [], {}, {}
    counts: dict[int, int] = {}
    for building, kind, fields in _stock(random, NEW, owners + spare, TALLEST):
        counts[building] = counts.get(building, 0) + 1
        name = f"{building + 1}-{counts[building]:02}"
        new.append(NewApartmentInput(id=name, **fields))
        buildings[name], types[name] = str(building + 1), f"{building + 1}{'ABCD'[kind]}"
    inputs = Inputs(characteristics=tuple(MARKET_TASTE), old=tuple(old), new=tuple(new), answers=())
    return Tower(inputs, buildings, types)


def _stock(
    random: Generator, stock: Stock, count: int, tallest: int
) -> list[tuple[int, int, dict[str, Any]]]:
    """Each apartment's building, type and fields."""
    each = math.ceil(count / math.ceil(count / (TYPES_A_FLOOR * tallest)))
    apartments = []
    for index in range(count):
        building, place = divmod(index, each)
        if not place:
            # One type from each quarter of the range, so that every building has large and small.
            quarters = random.permutation(TYPES_A_FLOOR) + random.random(TYPES_A_FLOOR)
            areas = np.interp(quarters, (0, TYPES_A_FLOOR), stock.areas).round()
            balconies = random.uniform(*stock.balconies, TYPES_A_FLOOR).round()
            corners = random.random(TYPES_A_FLOOR) < 0.8
        floor, kind = divmod(place, TYPES_A_FLOOR)
        sides = {SIDES[kind], SIDES[(kind + corners[kind]) % len(SIDES)]}
        has = {f"faces_{side}": side in sides for side in SIDES} | {"garden": place < 2}
        area, balcony = float(areas[kind]), float(balconies[kind])
        amounts = has | {
            "extra_floor": floor / STEPS["floor"],
            "extra_balcony_area": balcony / STEPS["balcony_area"],
        }
        factor = math.prod((1 + MARKET_TASTE[key] / 100) ** x for key, x in amounts.items())
        price = area * stock.price_per_sqm * factor * random.normal(1, stock.price_noise)
        fields = {
            "area": area,
            "floor": floor,
            "rooms": round(area / 13) / 2,
            "price": round(price, -3),
            "characteristics": has,
            "quantities": {"balcony_area": balcony},
        }
        apartments.append((building, kind, fields))
    return apartments
