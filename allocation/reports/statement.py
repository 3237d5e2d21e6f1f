"""One owner's view of a published plan, in her own values."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _

from allocation.amendments.deals import as_published
from allocation.computation.figures import forgiven
from allocation.models import Publication
from allocation.reports import charts
from allocation.statements.comparison import described
from allocation.statements.homes import labels_of
from allocation.statements.storing import figures_of, worked_out
from projects import catalogue
from projects.inputs import NewApartmentInput, OldApartmentInput, OwnerAnswers
from projects.models import Owner
from projects.promises.allowed_pairs import allowed_pairs
from surveys.answers.receipts import last_receipt, receipt


@dataclass(frozen=True)
class Deal:
    """An old apartment, what its owner gets for it, and what each is worth to the reader."""

    old: OldApartmentInput
    new: NewApartmentInput
    payment: Decimal
    old_value: float
    new_value: float
    is_hers: bool
    is_barred: bool = False  # a pin or a promise keeps its apartment from the reader

    @property
    def improvement(self) -> float:
        return self.new_value - self.old_value + float(self.payment)

    @property
    def gain(self) -> int:
        """The improvement as it is shown. Gaps are taken between these, so that they add up."""
        return round(self.improvement)

    @property
    def whole_values(self) -> dict[str, int]:
        """The two values, rounded so that with the payment they add up to the gain."""
        new, old = round(self.new_value), round(self.old_value)
        slip = self.gain - (new - old + round(self.payment))
        if slip * (self.new_value - new) >= slip * (old - self.old_value):
            return {"new": new + slip, "old": old}
        return {"new": new, "old": old - slip}


class Statement:
    """It reads her stored figures. Only `deals`, `plan` and `least_envy` read the whole run."""

    def __init__(self, publication: Publication, owner: Owner) -> None:
        self.owner, self.rules, self.plan_key = owner, publication.run.rules, publication.plan
        self._publication, self._labels = publication, labels_of(publication)
        self._forgiven = forgiven(self.rules.decimals)
        self.figures = figures_of(publication, owner.key) or {}
        self.takes_part = bool(self.figures)
        self.entered_by_staff = self.figures.get("by_staff", False)

    @property
    def plan(self) -> dict[str, Any]:
        return self._publication.run.outcome.result["plans"][self.plan_key]

    @property
    def least_envy(self) -> dict[str, Any]:
        """The plan of least envy on the published assignment, which shows what payments can do."""
        plans = self._publication.run.outcome.result["plans"]
        return plans["min_envy"] if self.plan_key == "min_disproportionality" else self.plan

    @property
    def fair_share(self) -> float:
        return self.figures["apartments"][0]["fair_share"]

    @property
    def total_payment(self) -> Decimal:
        return sum((each["deal"].payment for each in self.apartments), Decimal(0))

    @cached_property
    def apartments(self) -> list[dict[str, Any]]:
        return [self._apartment(figures) for figures in self.figures["apartments"]]

    @cached_property
    def deals(self) -> list[Deal]:
        """Every deal. Under shares by value, an old apartment counts with its part of the gain."""
        calculation, key = worked_out(self._publication, self.owner.key), self.owner.key
        published = as_published(self._publication)
        allowed = allowed_pairs(self._publication.run.snapshot.inputs, self.rules)
        hers = allowed[calculation.rows[key]][:, calculation.columns]
        return [
            Deal(
                old=published.old[row["old"]],
                new=published.new[row["new"]],
                payment=Decimal(row["payment"]),
                old_value=float(old),
                new_value=float(new),
                is_hers=row["owner"] == key,
                is_barred=not may_take.any(),
            )
            for row, new, old, may_take in zip(
                self.plan["rows"], *calculation.values(key), hers.T, strict=True
            )
        ]

    @property
    def ranked_deals(self) -> list[Deal]:
        return sorted(self.deals, key=lambda deal: -deal.improvement)

    @property
    def answers(self) -> list[dict[str, Any]]:
        return [each | {"label": self._labels[each["key"]]} for each in self.figures["answers"]]

    @property
    def reply_count(self) -> int:
        return len((self.figures["given"] or {}).get("comparisons", ()))

    @property
    def gave_no_answers(self) -> bool:
        is_filled = all(answer["filled"] for answer in self.figures["answers"])
        return is_filled and not (self.reply_count or self.figures["has_listed"])

    @property
    def changes(self) -> set[str]:
        """The ways in which any of her answers was changed."""
        ways = ("filled", "adjusted", "scaled", "refined")
        return {way for answer in self.figures["answers"] for way in ways if answer[way]}

    @property
    def receipts(self) -> dict[str, str | None]:
        """The receipt of the answers that were used, and the one that she was last given."""
        used = self.figures.get("given")
        # Entering answers replaces her receipt with one that she may never have seen.
        given = None if self.entered_by_staff else last_receipt(self.owner)
        if used is None and given is None:
            return {}
        answers = OwnerAnswers.from_json(used or {"owner": self.owner.key})
        return {"used": receipt(self.owner.project, answers), "given": given}

    def _apartment(self, figures: dict[str, Any]) -> dict[str, Any]:
        bare = _bare_apartment(self._publication, figures["old"], self._labels)
        values = {name: figures[name] for name in ("old_value", "new_value")}
        hers = Deal(**bare["deal"], **values, is_hers=True)
        is_level = abs(hers.improvement - figures["fair_share"]) <= self._forgiven
        share = hers.gain if is_level else round(figures["fair_share"])
        count = figures["envied_count"]
        return figures | {
            "deal": hers,
            "features": bare["features"],
            "parts": self._parts(hers, figures["breakdown"]),
            "share": share,
            "margin": abs(hers.gain - share),
            "has_share": hers.gain >= share,
            "bars": charts.level_bars([hers.improvement, figures["fair_share"]]),
            "envied": SimpleLazyObject(
                lambda: [deal for deal in self.ranked_deals if not deal.is_hers][:count]
            ),
            "envy": figures["best_gain"] - hers.improvement if count else 0,
            "whole_envy": round(figures["best_gain"]) - hers.gain if count else 0,
        }

    def _parts(self, hers: Deal, breakdown: dict[str, Any]) -> list[tuple[str, float]]:
        """What leads from the price to her value. The largest part takes up the rounding."""
        parts = [
            (described(hers.new, key, self.rules, self._labels), part)
            for key, part in breakdown["parts"].items()
        ]
        parts.append((_("What your shortlists showed"), breakdown["shortlists"]))
        (label, largest), *others = sorted(parts, key=lambda part: -abs(part[1]))
        slip = hers.whole_values["new"] - breakdown["value"]
        parts = [(label if largest else _("Rounding"), largest + slip), *others]
        return [part for part in parts if part[1]]


def bare_apartments(publication: Publication, owner: Owner) -> list[dict[str, Any]]:
    """Her apartments and payments as they were published, with nobody's values."""
    labels, units = labels_of(publication), as_published(publication).old.values()
    return [_bare_apartment(publication, u.id, labels) for u in units if u.owner == owner.key]


def _bare_apartment(
    publication: Publication, old_id: str, labels: dict[str, str]
) -> dict[str, Any]:
    published, rules = as_published(publication), publication.run.rules
    deal = published.deals[old_id]
    old, new = published.old[old_id], published.new[deal.published_new]
    return {
        "deal": {"old": old, "new": new, "payment": deal.payment},
        "features": [
            (label, old.has(key, rules), new.has(key, rules))
            for key, label in labels.items()
            if key not in catalogue.DERIVED
        ],
    }
