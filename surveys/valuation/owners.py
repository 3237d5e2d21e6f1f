"""Each owner's valuation of the characteristics: raw, endowment-adjusted and normalised."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from config.i18n.wording import gettext as _
from projects.apartment_arrays import Flags, Floats, lacked_by_old, possession
from projects.graded import graded_steps
from projects.inputs import Inputs
from projects.rules import Rules
from surveys.valuation.premiums import Premium, find_premium
from surveys.valuation.tastes import estimate_tastes


@dataclass(frozen=True, kw_only=True, eq=False)
class Valuations:
    """The arrays are owner × characteristic; `raw`, `adjusted` and `normalised` are in percent."""

    characteristics: tuple[str, ...]
    owners: tuple[str, ...]
    raw: Floats
    filled: Flags  # she gave no answer, and `raw` holds the others' median
    stated: Floats  # 1 if she says that she has it, 0 if not, NaN if she does not say
    recorded: Flags  # one of her old apartments has it, by the project's records
    adjusted: Floats
    normalised: Floats
    exponent: Floats  # one for each owner: 1 if she was not scaled
    premiums: dict[str, Premium]
    # Under market prices `normalised` is her difference from this, the owners' common taste.
    common: dict[str, float] = field(default_factory=dict)


def value_owners(inputs: Inputs, rules: Rules) -> Valuations:
    """Value the characteristics for every owner of an old apartment, answered or not."""
    keys = inputs.characteristics
    owners = tuple(sorted({unit.owner for unit in inputs.old}))
    _check_answers(inputs, set(owners))
    given = _table({answers.owner: answers.theta for answers in inputs.answers}, owners, keys)
    stated = _table({answers.owner: answers.has for answers in inputs.answers}, owners, keys)
    graded = graded_steps(inputs, rules)
    stated[:, [key in graded for key in keys]] = math.nan
    filled = np.isnan(given)
    raw = np.where(filled, [_median(column) for column in given.T], given)
    premiums = {
        key: find_premium(key, given[:, t], stated[:, t], rules.premiums)
        for t, key in enumerate(keys)
    }
    unrecorded = lacked_by_old(inputs, rules).union(graded)
    on_record = np.array([key not in unrecorded for key in keys], dtype=bool)
    recorded = _recorded(inputs, rules, owners, on_record)
    adjusted = raw.copy()
    if rules.endowment != "off":
        target = np.where(on_record, recorded, stated) if rules.endowment == "register" else 0
        steps = np.where(filled | np.isnan(stated), 0, target - stated)
        adjusted += steps * [premiums[key].premium for key in keys]
    normalised, exponent, common = estimate_tastes(adjusted, ~filled, owners, inputs, rules)
    return Valuations(
        characteristics=keys,
        owners=owners,
        raw=raw,
        filled=filled,
        stated=stated,
        recorded=recorded,
        adjusted=adjusted,
        normalised=normalised,
        exponent=exponent,
        premiums=premiums,
        common=dict(zip(keys, common.tolist(), strict=True)),
    )


def _check_answers(inputs: Inputs, owners: set[str]) -> None:
    seen = set()
    for answers in inputs.answers:
        names = {"owner": answers.owner}
        if answers.owner not in owners:
            raise ValueError(_("%(owner)s has answered but owns no old apartment.") % names)
        if answers.owner in seen:
            raise ValueError(_("%(owner)s has answered more than once.") % names)
        if not all(map(math.isfinite, answers.theta.values())):
            raise ValueError(_("An answer of %(owner)s is not a finite number.") % names)
        seen.add(answers.owner)


def _table(
    cells: Mapping[str, Mapping[str, float]], owners: Sequence[str], keys: Sequence[str]
) -> Floats:
    rows = [[cells.get(owner, {}).get(key, math.nan) for key in keys] for owner in owners]
    return np.array(rows, dtype=float).reshape(len(owners), len(keys))


def _median(answers: Floats) -> float:
    given = answers[~np.isnan(answers)]
    return float(np.median(given)) if len(given) else 0.0


def _recorded(inputs: Inputs, rules: Rules, owners: Sequence[str], on_record: Flags) -> Flags:
    position = {owner: index for index, owner in enumerate(owners)}
    recorded = np.zeros((len(owners), len(inputs.characteristics)), dtype=bool)
    has = possession(inputs.old, list(compress(inputs.characteristics, on_record)), rules)
    for unit, row in zip(inputs.old, has, strict=True):
        recorded[position[unit.owner], on_record] |= row
    return recorded
