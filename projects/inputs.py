"""A project's apartments and answers as plain values: what files hold and runs are made from."""

from dataclasses import dataclass, field
from typing import Any

from projects import catalogue
from projects.first_format import extensions, written
from projects.rules import Rules


@dataclass(frozen=True, kw_only=True)
class ApartmentInput:
    """What old and new apartments have in common. `characteristics` holds the recorded ones."""

    id: str
    area: float
    floor: int
    rooms: float
    price: float | None = None
    price_per_sqm: float | None = None
    characteristics: dict[str, bool] = field(default_factory=dict)
    # The numeric columns, bar floor and area, that graded characteristics ask about.
    quantities: dict[str, float] = field(default_factory=dict)

    def has(self, key: str, rules: Rules) -> bool | None:
        """As recorded, else as floor and rooms imply, else None."""
        if key in self.characteristics:
            return self.characteristics[key]
        return catalogue.derive(self.floor, self.rooms, rules.high_floor, rules.low_floor).get(key)

    def base_price(self, rules: Rules) -> float | None:
        """The price, else area times its own or the project's price per square metre."""
        if self.price is not None:
            return self.price
        per_sqm = rules.price_per_sqm if self.price_per_sqm is None else self.price_per_sqm
        return None if per_sqm is None else self.area * per_sqm


@dataclass(frozen=True, kw_only=True)
class OldApartmentInput(ApartmentInput):
    owner: str
    appraised_value: float | None = None
    max_payment: float | None = None
    min_added_area: float | None = None
    min_floors_up: int | None = None
    requires: tuple[str, ...] = ()
    pinned: str | None = None


@dataclass(frozen=True, kw_only=True)
class NewApartmentInput(ApartmentInput):
    reserved: bool = False


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """An either-or question with its reply: `first`, `second` or `same`."""

    # The first apartment's characteristics less the second's, in steps. An absent key is 0.
    difference: dict[str, float]
    premium: float  # how many percent more the first costs
    choice: str


@dataclass(frozen=True, kw_only=True)
class OwnerAnswers:
    """One owner's answers by characteristic. A key that is absent was not answered."""

    owner: str
    theta: dict[str, float] = field(default_factory=dict)
    has: dict[str, bool] = field(default_factory=dict)
    comparisons: tuple[Comparison, ...] = ()
    # The most that she could pay, by old apartment. None is "no limit"; an absent key, unstated.
    limits: dict[str, float | None] = field(default_factory=dict)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "OwnerAnswers":
        comparisons = tuple(Comparison(**each) for each in data.get("comparisons", ()))
        return cls(**{**data, "comparisons": comparisons})


@dataclass(frozen=True, kw_only=True)
class Round:
    """A round of shortlists: what owners were shown, and what they replied."""

    prices: dict[str, float]  # by new apartment
    credits: dict[str, float]  # by old apartment, as are the two below
    shortlists: dict[str, list[str]] = field(default_factory=dict)  # new apartments, best first
    limits: dict[str, float | None] = field(default_factory=dict)  # None lifts her limit


@dataclass(frozen=True, kw_only=True)
class Inputs:
    """All that a run reads, bar the rules and the seed. It holds no contact details."""

    characteristics: tuple[str, ...]
    old: tuple[OldApartmentInput, ...]
    new: tuple[NewApartmentInput, ...]
    answers: tuple[OwnerAnswers, ...]
    rounds: tuple[Round, ...] = ()

    @property
    def is_extended(self) -> bool:
        """Whether it holds anything that the first format has no place for."""
        # A graded characteristic is among these, since no apartment records it as yes or no.
        unrecorded = set(self.characteristics).difference(
            catalogue.DERIVED, *(unit.characteristics for unit in self.old)
        )
        records = (self, *self.old, *self.new, *self.answers)
        return bool(unrecorded) or any(map(extensions, records))

    def to_json(self) -> dict[str, Any]:
        """Sorted by id, so that the order of a file's rows leaves no trace."""
        return {
            "characteristics": list(self.characteristics),
            "old": [written(unit) for unit in sorted(self.old, key=lambda unit: unit.id)],
            "new": [written(unit) for unit in sorted(self.new, key=lambda unit: unit.id)],
            "answers": [written(a) for a in sorted(self.answers, key=lambda a: a.owner)],
            **extensions(self),
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Inputs":
        return cls(
            characteristics=tuple(data["characteristics"]),
            old=tuple(
                OldApartmentInput(**{**u, "requires": tuple(u["requires"])}) for u in data["old"]
            ),
            new=tuple(NewApartmentInput(**unit) for unit in data["new"]),
            answers=tuple(OwnerAnswers.from_json(answers) for answers in data["answers"]),
            rounds=tuple(Round(**each) for each in data.get("rounds", ())),
        )


@dataclass(frozen=True, kw_only=True)
class ValueTable:
    """Values given outright: `new[i][a]` and `old[i][j]` in the eyes of `owners[i]`."""

    owners: list[str]
    new_ids: list[str]
    new: list[list[float]]
    old: list[list[float]]
    max_payment: list[float | None]

    @property
    def is_extended(self) -> bool:
        return bool(extensions(self))

    def to_json(self) -> dict[str, Any]:
        """Rows and columns sorted by id, so that their order in a file leaves no trace."""
        rows = sorted(range(len(self.owners)), key=self.owners.__getitem__)
        columns = sorted(range(len(self.new_ids)), key=self.new_ids.__getitem__)
        return {
            "owners": [self.owners[i] for i in rows],
            "new_ids": [self.new_ids[a] for a in columns],
            "new": [[self.new[i][a] for a in columns] for i in rows],
            "old": [[self.old[i][j] for j in rows] for i in rows],
            "max_payment": [self.max_payment[i] for i in rows],
        }
