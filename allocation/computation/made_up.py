"""Made-up projects for the demo, the benchmark and the experiment. No figure here is measured."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from projects.catalogue import DERIVED
from projects.inputs import Inputs, NewApartmentInput, OldApartmentInput, OwnerAnswers
from projects.rules import Rules


class Typical(NamedTuple):
    answer: float  # the mean answer, in percent
    in_old: float = 0.0  # the share of old apartments that have it
    in_new: float = 0.0


TYPICAL = {
    "renovated": Typical(7, 0.3, 1.0),
    "balcony": Typical(7, 0.35, 0.8),
    "garden": Typical(9, 0.1, 0.08),
    "parking": Typical(7, 0.3, 0.8),
    "storage": Typical(3, 0.25, 0.6),
    "safe_room": Typical(8, 0.15, 1.0),
    "air_conditioning": Typical(3, 0.6, 0.9),
    "high_floor": Typical(4),
    "low_floor": Typical(-3),
    "elevator": Typical(6, 0.2, 1.0),
    "accessible": Typical(2, 0.2, 0.6),
    "more_than_4_rooms": Typical(5),
    "fewer_than_4_rooms": Typical(-4),
    "view": Typical(6, 0.2, 0.4),
    "road_facing": Typical(-5, 0.4, 0.35),
}
ANY_OTHER = Typical(4, 0.3, 0.5)
DEFAULT_CHARACTERISTICS = (
    "balcony",
    "parking",
    "storage",
    "safe_room",
    "elevator",
    "accessible",
    "view",
    "road_facing",
    "high_floor",
    "low_floor",
    "more_than_4_rooms",
)
TOWER_TYPES = 4
EXAGGERATING_SHARE = 0.04
MISSTATED_SHARE = 0.05
SKIPPED_SHARE = 0.01


def made_up_inputs(
    owners: int,
    seed: int = 0,
    *,
    spare: int = 0,
    tower: bool = False,
    silent_share: float = 0.0,
    characteristics: Sequence[str] | None = None,
) -> Inputs:
    """A project of one old apartment an owner, and `spare` more new apartments than old.

    In a `tower` all apartments are of a few repeated types. `silent_share` of the owners do not
    answer. Every old apartment has a new one of its own that is at least 12 m² larger and no lower,
    so those two promises can be kept.
    """
    if owners < 1 or spare < 0 or not 0 <= silent_share <= 1:
        raise ValueError("A project needs an owner, spare ≥ 0 and a silent share from 0 to 1.")
    keys = tuple(DEFAULT_CHARACTERISTICS if characteristics is None else characteristics)
    random = np.random.default_rng(seed)
    types = [_pair(random, keys) for _ in range(TOWER_TYPES if tower else owners + spare)]
    digits = max(2, len(str(owners + spare)))
    top_floor = int(np.clip(owners // 4, 8, 30))
    old, new = [], []
    for index, number in enumerate(random.permutation(owners + spare)):
        before, after = types[index % len(types)]
        floor = int(random.integers(0, 5))
        name = f"O{index + 1:0{digits}}"
        old.append(replace(before, id=name, owner=name, floor=floor))
        floor = int(random.integers(max(floor, 1), top_floor + 1))
        new.append(replace(after, id=f"N{number + 1:0{digits}}", floor=floor))
    del old[owners:]
    rules = Rules()
    answers = [_answers(random, unit, keys, rules) for unit in old]
    silent = set(random.permutation(owners)[: round(silent_share * owners)].tolist())
    return Inputs(
        characteristics=keys,
        old=tuple(old),
        new=tuple(sorted(new, key=lambda unit: unit.id)),
        answers=tuple(given for index, given in enumerate(answers) if index not in silent),
    )


def _pair(random: Generator, keys: Sequence[str]) -> tuple[OldApartmentInput, NewApartmentInput]:
    """An old apartment and a larger new one, as yet without ids or floors."""
    typical = {key: TYPICAL.get(key, ANY_OTHER) for key in keys if key not in DERIVED}
    area = float(random.integers(52, 96))
    price = round(area * random.uniform(23_000, 27_000), -4)
    before = OldApartmentInput(
        id="",
        owner="",
        floor=0,
        area=area,
        rooms=_rooms(area),
        price=price,
        appraised_value=round(price * random.uniform(1.0, 1.1), -4),
        characteristics={key: random.random() < t.in_old for key, t in typical.items()},
    )
    area += float(random.integers(12, 31))
    after = NewApartmentInput(
        id="",
        floor=0,
        area=area,
        rooms=_rooms(area),
        price=round(area * random.uniform(27_000, 31_000), -4),
        characteristics={key: random.random() < t.in_new for key, t in typical.items()},
    )
    return before, after


def _rooms(area: float) -> float:
    return round(area / 11.5) / 2


def _answers(
    random: Generator, unit: OldApartmentInput, keys: Sequence[str], rules: Rules
) -> OwnerAnswers:
    intensity = 4.0 if random.random() < EXAGGERATING_SHARE else random.uniform(0.7, 1.3)
    theta, has = {}, {}
    for key in keys:
        if random.random() < SKIPPED_SHARE:
            continue
        answer = intensity * random.normal(TYPICAL.get(key, ANY_OTHER).answer, 4.5)
        theta[key] = round(max(answer, -60.0), 1) + 0.0
        has[key] = bool(unit.has(key, rules)) != (random.random() < MISSTATED_SHARE)
    return OwnerAnswers(owner=unit.owner, theta=theta, has=has)
