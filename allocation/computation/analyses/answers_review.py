"""What an admin should know about the answers themselves."""

from dataclasses import replace
from typing import Any, TypedDict

import numpy as np

from allocation.computation.figures import statistic
from allocation.engine.progress import Progress
from projects.apartment_arrays import lacked_by_old
from projects.graded import graded_steps
from projects.inputs import Inputs
from projects.rules import Rules
from surveys.valuation import PUBLISHED_PREMIUMS, Premium, Valuations, value_owners


class Gaps(TypedDict):
    owner: str
    characteristics: list[str]  # the others' median stands in for these


class Scaled(TypedDict):
    owner: str
    exponent: float  # below 1
    largest_answer: float  # in percent, before and after normalisation
    largest_normalised: float


class Misstated(TypedDict):
    owner: str
    claimed: list[str]  # she says that she has these; the records say not
    denied: list[str]  # the reverse


class EndowmentRow(TypedDict):
    characteristic: str
    median_answer: float
    premium: float  # estimated from this project, whichever source the rules use
    p_value: float | None
    with_count: int
    without_count: int
    published_premium: float | None  # None where the paper's Table 2 has no row
    published_p_value: float | None


class AnswersReview(TypedDict):
    owners: int
    silent: list[str]  # owners who valued no characteristic, and gave no reply and no list
    gaps: list[Gaps]  # the other owners who did not value them all
    scaled: list[Scaled]  # the most scaled first
    misstated: list[Misstated]
    premiums_used: str | None  # "project", "published", or None if nothing is adjusted
    endowment: list[EndowmentRow]


def answers_review(
    inputs: Inputs,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> AnswersReview:
    valuations = value_owners(inputs, rules)
    keys = np.array(valuations.characteristics, dtype=object)
    chose, graded = owners_who_chose(inputs), graded_steps(inputs, rules)
    lacking = lacked_by_old(inputs, rules)
    on_record = np.array([key not in lacking for key in keys], dtype=bool)
    silent: list[str] = []
    gaps: list[Gaps] = []
    misstated: list[Misstated] = []
    for row, owner in enumerate(valuations.owners):
        filled, recorded = valuations.filled[row], valuations.recorded[row]
        if filled.any() and filled.all() and owner not in chose:
            silent.append(owner)
        elif filled.any():
            gaps.append({"owner": owner, "characteristics": keys[filled].tolist()})
        claimed = keys[(valuations.stated[row] == 1) & ~recorded & on_record].tolist()
        denied = keys[(valuations.stated[row] == 0) & recorded].tolist()
        if claimed or denied:
            misstated.append({"owner": owner, "claimed": claimed, "denied": denied})
    estimated = valuations.premiums
    if rules.premiums != "project":
        estimated = value_owners(inputs, replace(rules, premiums="project")).premiums
    return {
        "owners": len(valuations.owners),
        "silent": silent,
        "gaps": gaps,
        "scaled": _scaled(valuations, rules),
        "misstated": misstated,
        "premiums_used": None if rules.endowment == "off" else rules.premiums,
        "endowment": [
            _endowment_row(key, estimated[key], float(np.median(valuations.raw[:, column])))
            for column, key in enumerate(valuations.characteristics)
            if key not in graded
        ],
    }


def owners_who_chose(inputs: Inputs) -> set[str]:
    """Those who replied to an either-or question, or listed an apartment in a round."""
    listed = {old for each in inputs.rounds for old, names in each.shortlists.items() if names}
    replied = {answers.owner for answers in inputs.answers if answers.comparisons}
    return replied | {unit.owner for unit in inputs.old if unit.id in listed}


def _scaled(valuations: Valuations, rules: Rules) -> list[Scaled]:
    scaled: list[Scaled] = []
    for row in np.argsort(valuations.exponent, kind="stable"):
        if valuations.exponent[row] == 1:
            break
        largest = np.abs(valuations.raw[row]).argmax()
        counted = valuations.normalised[row, largest]
        if rules.prices == "market":
            common = valuations.common[valuations.characteristics[largest]]
            counted += common * (1 + counted / 100)
        scaled.append(
            {
                "owner": valuations.owners[row],
                "exponent": statistic(valuations.exponent[row]),
                "largest_answer": statistic(valuations.raw[row, largest]),
                "largest_normalised": statistic(counted),
            }
        )
    return scaled


def _endowment_row(key: str, estimate: Premium, median: float) -> EndowmentRow:
    published_premium, published_p_value = PUBLISHED_PREMIUMS.get(key) or (None, None)
    return {
        "characteristic": key,
        "median_answer": statistic(median),
        "premium": statistic(estimate.premium),
        "p_value": None if estimate.p_value is None else statistic(estimate.p_value),
        "with_count": estimate.with_count,
        "without_count": estimate.without_count,
        "published_premium": published_premium,
        "published_p_value": published_p_value,
    }
