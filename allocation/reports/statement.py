"""One owner's view of a published plan, in her own values."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from allocation.computation.figures import forgiven
from allocation.models import Publication, Run
from allocation.reports import charts
from allocation.reports.summaries import placed_rows
from projects import catalogue
from projects.inputs import NewApartmentInput, OldApartmentInput, OwnerAnswers
from projects.models import Owner
from projects.setup import characteristics
from surveys.answers.receipts import last_receipt, receipt
from surveys.valuation import (
    Valuations,
    agreed_old_values,
    offered_apartments,
    owner_values,
    value_owners,
)


@dataclass(frozen=True)
class Deal:
    """An old apartment, what its owner gets for it, and what each is worth to the reader."""

    old: OldApartmentInput
    new: NewApartmentInput
    payment: Decimal
    old_value: float
    new_value: float
    is_hers: bool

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


def bare_apartments(publication: Publication, owner: Owner) -> list[dict[str, Any]]:
    """Her apartments and payments, with nobody's values."""
    run, labels = publication.run, _labels(publication.run)
    return [
        {"deal": row, "features": _features(run, labels, row["old"], row["new"])}
        for row in placed_rows(run, publication.plan)
        if row["old"].owner == owner.key
    ]


class Statement:
    def __init__(self, publication: Publication, owner: Owner) -> None:
        run = publication.run
        self.owner, self.rules, self._inputs = owner, run.rules, run.snapshot.inputs
        self.entered_by_staff = owner.key in run.snapshot.staff_entered
        self._plans = run.outcome.result["plans"]
        self._forgiven = forgiven(self.rules.decimals)
        self._run, self._labels = run, _labels(run)
        self._valuations: Valuations = value_owners(self._inputs, self.rules)
        self.plan, self.plan_key = self._plans[publication.plan], publication.plan
        self.takes_part = owner.key in self._valuations.owners
        if self.takes_part:
            self._row = self._valuations.owners.index(owner.key)
            self.deals = self._deals()
            self.fair_share = float(np.mean([deal.improvement for deal in self.deals]))

    @property
    def total_payment(self) -> Decimal:
        return sum((deal.payment for deal in self.deals if deal.is_hers), Decimal(0))

    @property
    def ranked_deals(self) -> list[Deal]:
        return sorted(self.deals, key=lambda deal: -deal.improvement)

    @property
    def apartments(self) -> list[dict[str, Any]]:
        return [self._apartment(deal) for deal in self.deals if deal.is_hers]

    @property
    def least_envy(self) -> dict[str, Any]:
        """The plan of least envy on the published assignment, which shows what payments can do."""
        return self._plans["min_envy"] if self.plan_key == "min_disproportionality" else self.plan

    @property
    def answers(self) -> list[dict[str, Any]]:
        valuations, row = self._valuations, self._row
        return [
            {
                "label": self._labels[key],
                "raw": valuations.raw[row, t],
                "used": valuations.normalised[row, t],
                "filled": valuations.filled[row, t],
                "adjusted": valuations.adjusted[row, t] != valuations.raw[row, t],
                "scaled": not np.isclose(
                    valuations.normalised[row, t], valuations.adjusted[row, t]
                ),
            }
            for t, key in enumerate(valuations.characteristics)
        ]

    @property
    def gave_no_answers(self) -> bool:
        return bool(self._valuations.filled[self._row].all())

    @property
    def changes(self) -> set[str]:
        """The ways in which any of her answers was changed."""
        ways = ("filled", "adjusted", "scaled")
        return {way for answer in self.answers for way in ways if answer[way]}

    @property
    def receipts(self) -> dict[str, str | None]:
        """The receipt of the answers that were used, and the one that she was last given."""
        used = next((a for a in self._inputs.answers if a.owner == self.owner.key), None)
        # Entering answers replaces her receipt with one that she may never have seen.
        given = None if self.entered_by_staff else last_receipt(self.owner)
        if used is None and given is None:
            return {}
        used = used or OwnerAnswers(owner=self.owner.key)
        return {"used": receipt(self.owner.project, used), "given": given}

    def _deals(self) -> list[Deal]:
        inputs, valuations = self._inputs, self._valuations
        percentages = valuations.normalised[self._row]
        new_values, old_values = owner_values(
            inputs,
            self.rules,
            dict(zip(valuations.characteristics, percentages, strict=True)),
            agreed_old_values(inputs, self.rules, valuations),
        )
        offered = offered_apartments(inputs)
        column = {unit.id: index for index, unit in enumerate(offered)}
        old = {unit.id: unit for unit in inputs.old}
        return [
            Deal(
                old=old[row["old"]],
                new=offered[column[row["new"]]],
                payment=Decimal(row["payment"]),
                old_value=float(old_value),
                new_value=float(new_values[column[row["new"]]]),
                is_hers=row["owner"] == self.owner.key,
            )
            for row, old_value in zip(self.plan["rows"], old_values, strict=True)
        ]

    def _apartment(self, hers: Deal) -> dict[str, Any]:
        is_level = abs(hers.improvement - self.fair_share) <= self._forgiven
        share = hers.gain if is_level else round(self.fair_share)
        better = [d for d in self.ranked_deals if d.improvement > hers.improvement + self._forgiven]
        envied = [deal for deal in better if not deal.is_hers and deal.gain > hers.gain]
        return {
            "deal": hers,
            "share": share,
            "margin": abs(hers.gain - share),
            "has_share": hers.gain >= share,
            "bars": charts.level_bars([hers.improvement, self.fair_share]),
            "envied": envied,
            "envy": envied[0].improvement - hers.improvement if envied else 0,
            "whole_envy": envied[0].gain - hers.gain if envied else 0,
            "in_circle": hers.old.id in self.least_envy["critical_cycle"],
            "features": _features(self._run, self._labels, hers.old, hers.new),
        }


def _labels(run: Run) -> dict[str, str]:
    present = characteristics.labels(run.project)
    keys = run.snapshot.inputs.characteristics
    return {key: present.get(key) or catalogue.label(key) for key in keys}


def _features(
    run: Run, labels: dict[str, str], old: OldApartmentInput, new: NewApartmentInput
) -> list[tuple[str, bool | None, bool | None]]:
    return [
        (label, old.has(key, run.rules), new.has(key, run.rules))
        for key, label in labels.items()
        if key not in catalogue.DERIVED
    ]
