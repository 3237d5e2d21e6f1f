"""Recheck a Fairflat result: python verifier.py BUNDLE [--amendments FILE]

It needs only Python 3.11 and shares no code with the program that made the bundle.
Exit status: 0 if no claim fails, 1 if one does, 2 if the file is not a bundle.
"""

# One file, so that it can be handed over with a bundle. Its parts are the bundle's form, the
# values, the plans, the price list, the amendments and the command. Rows i, j are the old
# apartments and columns a the unreserved new ones, each in order of id.

import argparse
import hashlib
import json
import math
import re
import sys
from array import array
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from itertools import compress
from operator import mul, sub
from pathlib import Path
from statistics import fmean, median
from typing import Any, Literal, NamedTuple

# The float error that is forgiven, in minor units: in one amount, for each row in a sum over all
# rows, and for each row in the gap to a refuted level. No input widens these. Values of an
# ordinary size narrow them a thousandfold, to the shares of the largest value on the next line.
WIDEST_AMOUNT, WIDEST_EACH_ROW, WIDEST_GAP = 0.25, 1, 100
ONE_AMOUNT, EACH_ROW = 1e-11, 1e-12
FIT_ERROR = 100  # Two programs' fits differ by this many times more than their sums do.
LARGEST_IN_MINOR_UNITS = 1e15  # Past this, a float would swallow a minor unit.
MALFORMED = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)
# Premiums and p-values of Table 2 in Klein Elmalem, Gonen and Segal-Halevi, arXiv 2504.16852.
PUBLISHED = {
    "renovated": (-15.57018, 0.0840), "balcony": (-7.406832, 0.1281), "garden": (10.0, 0.1639),
    "parking": (-6.18254, 0.1995), "storage": (1.92547, 0.6444), "safe_room": (-7.27941, 0.2720),
    "air_conditioning": (-9.92424, 0.3789), "high_floor": (-10.9375, 0.0440),
    "low_floor": (-6.53509, 0.1359), "elevator": (0.17081, 0.9742), "view": (12.65839, 0.0266),
    "accessible": (0.27941, 0.9579), "more_than_4_rooms": (-13.36765, 0.1298),
    "fewer_than_4_rooms": (-4.3, 0.4628), "spacious_living": (-10.02381, 0.2170),
    "building_rights": (-11.25926, 0.2557), "road_facing": (-6.11888, 0.5410),
    "three_air_directions": (1.63235, 0.7796), "natural_light": (14.36275, 0.1536),
}  # fmt: skip
CHOICES = {
    "model": ("multiplicative", "additive"),
    "endowment": ("register", "neutral", "off"),
    "premiums": ("project", "published"),
    "old_values": ("own", "median", "appraised"),
    "binding_plan": ("min_disproportionality", "min_envy", "min_envy_search", "price_list"),
    "prices": ("base", "market"),
    "share": ("equal", "by_value"),
}
# The decimal places of each currency that has other than two, from the Unicode CLDR.
DECIMALS = {
    0: "ADP AFN ALL BIF BYR CLP COP DJF ESP GNF HUF IDR IQD IRR ISK ITL JPY KMF KPW KRW LAK LBP "
    "LUF MGA MGF MMK MRO PYG RWF SLL SOS STD SYP TMM TRL UGX UYI VND VUV XAF XOF XPF YER ZMK ZWD",
    3: "BHD JOD KWD LYD OMR TND",
    4: "CLF UYW",
}
STEPS = {"floor": 5, "area": 20, "balcony_area": 10, "parking_spaces": 1, "storage_area": 4}
LATER_RULES: dict[str, Any] = {
    "prices": "base", "spread": None, "share": "equal", "steps": {}, "either_or_questions": 0,
    "default_limit": None, "price_list": False, "rounds": 0,
}  # fmt: skip
Json = dict[str, Any]
Vector = Sequence[float]


class Claim(NamedTuple):
    name: str
    status: Literal["holds", "fails", "unproved"]
    detail: str


class Refuted(Exception):
    """The claim is false, or its proof does not prove it."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Refuted(otherwise)


def first(*choices: Any) -> Any:
    """The first that is given: an apartment's own figure overrides the project's."""
    return next((choice for choice in choices if choice is not None), None)


def dot(x: Iterable[float], y: Iterable[float]) -> float:
    return sum(map(mul, x, y))


def plus(x: Vector, factor: float, y: Vector) -> list[float]:
    return [a + factor * b for a, b in zip(x, y, strict=True)]


# The bundle's form. A test is a function, a list of one test for each item, {str: test} for each
# member, or an object's members by name. A name that ends in "?" may be absent, and one that ends
# in "+" may be present from format 2 on.


def of_type(*types: type) -> Callable[[Any], bool]:
    return lambda x: type(x) in types


def or_null(test: Callable[[Any], bool]) -> Callable[[Any], bool]:
    return lambda x: x is None or test(x)


def above(least: float, or_equal: bool = False) -> Callable[[Any], bool]:
    return lambda x: NUMBER(x) and (x > least or (or_equal and x == least))


def is_decimal(x: Any) -> bool:
    return isinstance(x, str) and bool(re.fullmatch(r"-?[0-9]{1,30}(\.[0-9]{1,8})?", x))


def anything(x: Any) -> bool:
    return True


NUMBER, WHOLE, TEXT, FLAG = of_type(int, float), of_type(int), of_type(str), of_type(bool)
POSITIVE, LIMIT = above(0), or_null(above(0, or_equal=True))
INDEX = range(10**6).__contains__
RULES_FORM = {
    **{rule + "+" * (rule in LATER_RULES): known.__contains__ for rule, known in CHOICES.items()},
    "bound": above(1), "reference_price": POSITIVE, "high_floor": NUMBER, "low_floor": NUMBER,
    "price_per_sqm": or_null(POSITIVE), "max_payment": lambda x: x == "auto" or LIMIT(x),
    "min_added_area": or_null(NUMBER), "min_floors_up": or_null(NUMBER),
    "currency": lambda x: TEXT(x) and re.fullmatch("[A-Z]{3}", x),
    "spread+": lambda x: POSITIVE(x) and x <= 100, "steps+": {str: POSITIVE},
    "either_or_questions+": range(17).__contains__, "rounds+": range(6).__contains__,
    "default_limit+": LIMIT, "price_list+": FLAG,
}  # fmt: skip
APARTMENT_FORM = {
    "id": TEXT, "area": POSITIVE, "floor": NUMBER, "rooms": NUMBER, "price": LIMIT,
    "price_per_sqm": LIMIT, "characteristics": {str: FLAG}, "quantities+": {str: NUMBER},
}  # fmt: skip
INPUTS_FORM = {
    "characteristics": [TEXT],
    "old": [APARTMENT_FORM | {
        "owner": TEXT, "appraised_value": LIMIT, "max_payment": LIMIT, "requires": [TEXT],
        "min_added_area": or_null(NUMBER), "min_floors_up": or_null(NUMBER),
        "pinned": or_null(TEXT),
    }],
    "new": [APARTMENT_FORM | {"reserved": FLAG}],
    "answers": [{
        "owner": TEXT, "theta": {str: NUMBER}, "has": {str: FLAG}, "limits+": {str: LIMIT},
        "comparisons+": [{
            "difference": {str: NUMBER}, "premium": above(-100),
            "choice": ("first", "second", "same").__contains__,
        }],
    }],
    "rounds+": [{
        "prices": {str: NUMBER}, "credits": {str: NUMBER}, "shortlists+": {str: [TEXT]},
        "limits+": {str: LIMIT},
    }],
}  # fmt: skip
PLAN_FORM = {
    "welfare": NUMBER, "max_disproportionality": NUMBER, "max_envy": NUMBER, "proportional": FLAG,
    "envy_free": FLAG, "critical_cycle": [TEXT], "fully_levelled": FLAG, "levels": WHOLE,
    "lower_bound?": NUMBER, "proven_optimal?": FLAG,
    "prices+": {str: is_decimal}, "lie_bound+": or_null(is_decimal),
    "rows": [{
        "old": TEXT, "owner": TEXT, "new": TEXT, "payment": is_decimal, "improvement": NUMBER,
        "disproportionality": NUMBER, "envy": NUMBER, "credit+": is_decimal,
    }],
}  # fmt: skip
ENVY_PROOF_FORM = {
    "payments": [NUMBER], "cycles?": [[[INDEX]]], "at_cap?": [INDEX], "held?": [[INDEX]],
    "lower_bound?": NUMBER, "proven_optimal?": FLAG,
}  # fmt: skip
BUNDLE_FORM = {
    "format": WHOLE, "seed": TEXT, "rules": RULES_FORM, "inputs?": INPUTS_FORM,
    "values?": {
        "owners": [TEXT], "new_ids": [TEXT], "new": [[NUMBER]], "old": [[NUMBER]],
        "max_payment": [LIMIT],
    },
    "result": {
        "format": WHOLE, "currency": TEXT, "mean_new_value": NUMBER, "auto_cap": LIMIT,
        "premiums": {str: {"premium": NUMBER, "p_value": or_null(NUMBER)}},
        "proportional_exists": FLAG, "unused": [TEXT], "plans": {str: PLAN_FORM},
        "warnings": [anything], "practice?": {str: anything},
    },
    "proofs": {
        "decimals": WHOLE, "assignment": {"columns": [INDEX], "prices": [NUMBER]},
        "auto_cap": anything, "min_disproportionality": {"payments": [NUMBER], "below": anything},
        "min_envy": ENVY_PROOF_FORM, "min_envy_search?": ENVY_PROOF_FORM,
        "price_list+": ENVY_PROOF_FORM | {"level": LIMIT, "lie_bound": or_null(NUMBER)},
    },
}  # fmt: skip


def check_form(node: Any, form: Any, where: str, is_later: bool) -> None:
    if callable(form):
        require(form(node), f"{where} cannot be {node!r:.40}.")
    elif isinstance(form, list):
        require(isinstance(node, list), f"{where} is not a list.")
        if not (callable(form[0]) and all(map(form[0], node))):
            for place, item in enumerate(node):
                check_form(item, form[0], f"{where}[{place}]", is_later)
    else:
        require(isinstance(node, dict), f"{where} is not an object.")
        known = dict.fromkeys(node, form[str]) if str in form else form
        if str not in form:
            absent = [key for key in form if key[-1] not in "?+" and key not in node]
            require(not absent, f"{where} lacks {absent}.")
            known = {key.rstrip("?+"): x for key, x in form.items() if is_later or key[-1] != "+"}
        for key, member in node.items():
            require(key in known, f"{where} has the unknown member {key!r:.40}.")
            check_form(member, known[key], f"{where}.{key}", is_later)


def check_rules(rules: Json, plans: Json, is_later: bool) -> None:
    priced = rules["price_list"] or rules["binding_plan"] == "price_list"
    expected = {"min_disproportionality", "min_envy", rules["binding_plan"]}
    expected |= {"price_list"} if priced else set()
    require(expected <= plans.keys(), f"The result lacks the plans {expected - plans.keys()}.")
    require(plans.keys() <= expected | {"min_envy_search"}, "The rules ask for no such plan.")
    require(is_later or not priced, "Format 1 has no price list.")
    require(rules["low_floor"] < rules["high_floor"], "The low floor is not below the high one.")
    needs_agreed = priced or rules["share"] == "by_value"
    require(rules["old_values"] != "own" or not needs_agreed, "The old values are not agreed ones.")
    require(priced or not rules["rounds"], "There are rounds, but no price list.")


def in_order(ids: list[str]) -> bool:
    return all(map(str.__lt__, ids, ids[1:]))


def no_repeats(members: list[tuple[str, Any]]) -> Json:
    """Readers differ on which of two members of one name counts."""
    found = dict(members)
    if len(found) < len(members):
        names = sorted(name for name, _ in members)
        repeated = next(compress(names, map(str.__eq__, names, names[1:])))
        raise ValueError(f"the key {repeated!r:.40} is given twice")
    return found


def read_json(content: bytes) -> Any:
    return json.loads(content, object_pairs_hook=no_repeats)


# From answers to values


def has(unit: Json, key: str, rules: Json) -> bool:
    if key in unit["characteristics"]:
        return unit["characteristics"][key]
    return {
        "high_floor": unit["floor"] >= rules["high_floor"],
        "low_floor": unit["floor"] <= rules["low_floor"],
        "more_than_4_rooms": unit["rooms"] > 4,
        "fewer_than_4_rooms": unit["rooms"] < 4,
    }[key]


def recorded(unit: Json, key: str, rules: Json, is_graded: bool) -> float | None:
    column = key.removeprefix("extra_")
    try:
        if is_graded:
            return (unit if column in ("floor", "area", "rooms") else unit["quantities"])[column]
        return has(unit, key, rules)
    except KeyError:
        return None


def premium(key: str, answers: list[Json], rules: Json) -> tuple[float, float | None]:
    """The slope of the answer on stated ownership, and its two-sided p-value."""
    if rules["premiums"] == "published":
        return PUBLISHED.get(key, (0.0, None))
    given = [(one["theta"][key], one["has"].get(key)) for one in answers if key in one["theta"]]
    yes, no = ([theta for theta, stated in given if stated == side] for side in (True, False))
    if min(len(yes), len(no)) < 3:
        return 0.0, None
    slope, freedom = fmean(yes) - fmean(no), len(yes) + len(no) - 2
    if len(set(yes)) == len(set(no)) == 1:
        return slope, None
    squares = sum((x - mean) ** 2 for side in (yes, no) for mean in [fmean(side)] for x in side)
    # Student's t as a finite series (Abramowitz and Stegun, 26.7.3 and 26.7.4).
    angle = math.atan2(abs(slope), math.sqrt(squares * (1 / len(yes) + 1 / len(no))))
    series, term = 0.0, math.sin(angle) * math.cos(angle) ** (freedom % 2)
    for power in range(freedom % 2, freedom - 1, 2):
        series, term = series + term, term * math.cos(angle) ** 2 * (power + 1) / (power + 2)
    return slope, 1 - ((angle + series) * 2 / math.pi if freedom % 2 else series)


Curvature = Callable[[Vector], Vector]


def minimise(slope_at: Callable[[Vector], tuple[Vector, Curvature]], point: Vector) -> Vector:
    """Newton's method, for a cost that is |z|²/2 plus a convex part.

    Such a cost's minimum is no further from a point than its gradient there is long, so the last
    line checks the fit whatever the steps before it did.
    """
    slope, curvature = slope_at(point)
    for _ in range(300):
        if (size := dot(slope, slope)) < 1e-25:
            break
        step, rest, heading, left = [0.0] * len(point), slope, slope, size
        for _ in range(len(point) + 20):  # conjugate gradients
            bent = curvature(heading)
            length = left / dot(heading, bent)
            step, rest = plus(step, length, heading), plus(rest, -length, bent)
            left, before = dot(rest, rest), left
            if left <= max(size * min(1e-3, size), 1e-27):
                break
            heading = plus(rest, left / before, heading)
        for halvings in range(3 if size < 1e-18 else 40):
            trial = plus(point, -(0.5**halvings), step)
            if dot((found := slope_at(trial))[0], found[0]) < size:
                point, (slope, curvature) = trial, found
                break
        else:
            break
    require(dot(slope, slope) < 1e-14, "An owner's fit cannot be reproduced.")
    return point


def fit_replies(centre: Vector, widths: Vector, replies: list[Any], start: Vector) -> list[float]:
    """Her likeliest tastes. A reply is (x, log of the price ratio, 1 or 0 or ½)."""
    if not replies:
        return list(centre)
    slopes = [[x * width / 0.02 for x, width in zip(xs, widths, strict=True)] for xs, *_ in replies]
    columns = list(zip(*slopes, strict=True))
    offsets = [(dot(xs, centre) - cost) / 0.02 for xs, cost, _ in replies]

    def pulled(z: Vector, weights: Vector) -> Vector:
        return [own + dot(column, weights) for own, column in zip(z, columns, strict=True)]

    def slope_at(z: Vector) -> tuple[Vector, Curvature]:
        lean = plus(offsets, 1, [dot(row, z) for row in slopes])
        chances = [(1 + math.tanh(x / 2)) / 2 for x in lean]
        bends = [(p * (1 - p), row) for p, row in zip(chances, slopes, strict=True)]
        misses = [p - reply[2] for p, reply in zip(chances, replies, strict=True)]
        return pulled(z, misses), lambda v: pulled(v, [b * dot(row, v) for b, row in bends])

    z = minimise(slope_at, [(b - m) / s for b, m, s in zip(start, centre, widths, strict=True)])
    return plus(centre, 1, list(map(mul, widths, z)))


def fit_lists(values: Vector, levels: list[Vector], scale: float, lists: list[Any]) -> list[float]:
    """Her values, corrected by her lists. A list is (prices, columns chosen, open columns)."""
    count, rows = len(levels), list(zip(*levels, strict=True)) or [()] * len(values)
    weights = [value / scale for value in values]

    def change(z: Vector) -> list[float]:
        return [0.04 * dot(row, z) + 0.02 * e for row, e in zip(rows, z[count:], strict=True)]

    def pulled(z: Vector, forces: Vector) -> Vector:
        forces = list(map(mul, forces, weights))
        return plus(z, 1, [0.04 * dot(x, forces) for x in levels] + [0.02 * x for x in forces])

    def slope_at(z: Vector) -> tuple[Vector, Curvature]:
        worth, choices = plus(values, 1, list(map(mul, values, change(z)))), []
        picked = [0.0] * len(values)
        for prices, chosen, is_open in lists:
            terms = zip(worth, prices, is_open, strict=True)
            deals = [(v - price) / scale if may else -math.inf for v, price, may in terms]
            for a in chosen:
                best = max(deals)
                odds = [math.exp(deal - best) for deal in deals]
                whole = sum(odds)
                choices.append([x / whole for x in odds])
                deals[a], picked[a] = -math.inf, picked[a] + 1
        by_column = list(zip(*choices, strict=True))
        shares = list(map(sum, by_column))

        def curvature(v: Vector) -> Vector:
            moved = list(map(mul, weights, change(v)))
            means = [dot(chances, moved) for chances in choices]
            terms = zip(shares, moved, by_column, strict=True)
            return pulled(v, [s * x - dot(chances, means) for s, x, chances in terms])

        return pulled(z, plus(shares, -1, picked)), curvature

    z = minimise(slope_at, [0.0] * (count + len(values)))
    return plus(values, 1, list(map(mul, values, change(z))))


class Tastes:
    """Each owner's taste for each characteristic, before normalisation."""

    def __init__(self, rules: Json, keys: list[str], answers: dict[str, Json]) -> None:
        self.rules, self.keys, self.answers = rules, keys, answers
        asked = {owner: hers.get("comparisons", []) for owner, hers in answers.items()}
        self.is_fitted = bool(rules["either_or_questions"]) or any(asked.values())
        require(rules["model"] != "additive" or not self.is_fitted, "Fixed sums have no fit.")
        self.replies = {
            owner: [
                (
                    [one["difference"].get(key, 0) for key in keys],
                    math.log1p(one["premium"] / 100),
                    {"first": 1, "second": 0, "same": 0.5}[one["choice"]],
                )
                for one in hers
                if all(key in keys or not x for key, x in one["difference"].items())
            ]
            for owner, hers in asked.items()
        }
        self.answered = [[o for o, hers in answers.items() if k in hers["theta"]] for k in keys]
        self.known = [
            {*owners, *(o for o, hers in self.replies.items() if any(xs[t] for xs, *_ in hers))}
            for t, owners in enumerate(self.answered)
        ]

    def refine(self, tastes: dict[str, list[float]]) -> dict[str, list[float]]:
        """From her adjusted answers, through the fit or the spread, to the common taste."""
        spread, is_market = self.rules["spread"], self.rules["prices"] == "market"
        if not (self.is_fitted or spread or is_market):
            return tastes
        middles, deviations = self.medians(tastes, self.answered), []
        for t, owners in enumerate(self.answered):
            away = [abs(tastes[owner][t] - middles[t]) for owner in owners]
            deviations.append(max(1.4826 * median(away or [0]), 0.01))
        if self.is_fitted:
            tastes = self.fit(tastes, middles, deviations, (spread or 4) / 100)
        elif spread:
            tastes = {
                owner: [
                    m + max(-3 * d, min(x - m, 3 * d)) * min(1, (spread / 100 / d) ** 2)
                    for x, m, d in zip(hers, middles, deviations, strict=True)
                ]
                for owner, hers in tastes.items()
            }
        common = self.medians(tastes, self.known)
        return {
            owner: [
                (x if owner in known else c) - c * is_market
                for x, c, known in zip(hers, common, self.known, strict=True)
            ]
            for owner, hers in tastes.items()
        }

    def fit(self, tastes: Json, common: Vector, deviations: Vector, spread: float) -> Json:
        trust = [spread**2 / (spread**2 + max(d**2 - spread**2, 0.0001)) for d in deviations]
        fitted: Json = {}
        for _ in range(6):
            for owner, hers in tastes.items():
                given = self.answers[owner]["theta"]
                weights = [w * (key in given) for w, key in zip(trust, self.keys, strict=True)]
                centre = [c + w * (x - c) for c, w, x in zip(common, weights, hers, strict=True)]
                widths = [spread * math.sqrt(1 - w) for w in weights]
                start = fitted.get(owner, centre)
                fitted[owner] = fit_replies(centre, widths, self.replies[owner], start)
            common = self.medians(fitted, self.known)
        return fitted

    def medians(self, tastes: Json, owners: Sequence[Iterable[str]]) -> list[float]:
        return [median([tastes[o][t] for o in some] or [0]) for t, some in enumerate(owners)]


def can_all_be_placed(allowed: list[bytes]) -> bool:
    """Whether each row can have an allowed column of its own, by augmenting paths."""
    holder: dict[int, int] = {}
    held: dict[int, int] = {}
    for start in range(len(allowed)):
        came_from: dict[int, int] = {}
        queue, free = [start], None
        for i in queue:
            reached = [a for a, may in enumerate(allowed[i]) if may and a not in came_from]
            came_from |= dict.fromkeys(reached, i)
            if (free := next((a for a in reached if a not in holder), None)) is not None:
                break
            queue += map(holder.__getitem__, reached)
        if free is None:
            return False
        while free is not None:
            i = holder[free] = came_from[free]
            held[i], free = free, held.get(i)
    return True


class Project:
    """The values, caps and promises, worked out afresh from a bundle's inputs and rules."""

    def __init__(self, bundle: Json) -> None:
        self.rules = rules = LATER_RULES | bundle["rules"]
        self.result, self.proofs = bundle["result"], bundle["proofs"]
        self.plans: dict[str, Json] = self.result["plans"]
        self.premiums: dict[str, tuple[float, float | None]] = {}
        self.new: list[Sequence[float]] = []
        self.old: list[Sequence[float]] = []
        self.prices: list[float] = []
        self.is_later, self.is_fitted, self.has_promises = bundle["format"] > 1, False, False
        check_rules(rules, self.plans, self.is_later)
        places = next((n for n, codes in DECIMALS.items() if rules["currency"] in codes), 2)
        require(self.proofs["decimals"] == places, "The minor unit is not the currency's.")
        self.unit = Fraction(1, 10**places)
        require(("values" in bundle) != ("inputs" in bundle), "It needs inputs or else values.")
        if "values" in bundle:
            self.read_table(bundle["values"])
        else:
            self.read_inputs(bundle["inputs"])
        self.rows = range(n := len(self.old_ids))
        require(all(map(in_order, (self.old_ids, self.new_ids))), "Ids repeat or are out of order.")
        shape = [len(self.new_ids)] * n + [n] * n
        require([len(row) for row in self.new + self.old] == shape, "The values are not a table.")
        if rules["old_values"] == "median":
            self.old = [[median(column) for column in zip(*self.old, strict=True)]] * n
        elif rules["old_values"] == "appraised":
            self.old = [[unit["appraised_value"] for unit in bundle["inputs"]["old"]]] * n
        self.price_total = math.fsum(self.prices[a] for a in self.proofs["assignment"]["columns"])
        if rules["share"] == "by_value":
            growth = self.price_total / math.fsum(self.old[0])
            self.old = [[value * growth for value in self.old[0]]] * n
        unit = float(self.unit)
        scale = max(unit, *(max(map(abs, row)) for row in self.new + self.old))
        require(scale <= LARGEST_IN_MINOR_UNITS * unit, "A value is too large to be checked.")
        scale *= FIT_ERROR if self.is_fitted else 1
        self.error = min(ONE_AMOUNT * scale, WIDEST_AMOUNT * unit)
        self.sum_error = min(EACH_ROW * scale, WIDEST_EACH_ROW * unit) * (n + 10)
        self.gap = min(EACH_ROW * scale, WIDEST_GAP * unit) * (n + 10)

    def read_table(self, table: Json) -> None:
        promises = self.rules["min_added_area"], self.rules["min_floors_up"]
        require(first(*promises) is None, "A table of values has no promises.")
        self.old_ids = self.owners = table["owners"]
        self.new_ids, self.new, self.old = table["new_ids"], table["new"], table["old"]
        self.prices = list(map(fmean, zip(*self.new, strict=True)))
        self.allowed = [b"\1" * len(self.new_ids)] * len(self.owners)
        rows = zip(self.old_ids, table["max_payment"], strict=True)
        self.rule_caps = [self.limit(cap, {}, old_id) for old_id, cap in rows]

    def read_inputs(self, inputs: Json) -> None:
        old, new = inputs["old"], [unit for unit in inputs["new"] if not unit["reserved"]]
        require(in_order([unit["id"] for unit in inputs["new"]]), "Ids repeat or are out of order.")
        self.old_ids, self.new_ids = [u["id"] for u in old], [u["id"] for u in new]
        self.owners, answers = [unit["owner"] for unit in old], inputs["answers"]
        self.value(old, new, inputs["characteristics"], answers)
        pinned = {unit["pinned"] for unit in old}
        self.allowed = [self.keeps_promises(unit, new, pinned) for unit in old]
        self.has_promises = not all(map(all, self.allowed))
        own = {hers["owner"]: hers.get("limits", {}) for hers in answers}
        stated = {
            u["id"]: own[u["owner"]][u["id"]] for u in old if u["id"] in own.get(u["owner"], ())
        }
        lists: dict[str, list[Any]] = {}
        for shown in (rounds := inputs.get("rounds", [])):
            stated |= shown.get("limits", {})
            self.read_round(
                shown, [self.limit(u["max_payment"], stated, u["id"]) for u in old], lists
            )
        self.rule_caps = [self.limit(unit["max_payment"], stated, unit["id"]) for unit in old]
        if rounds:
            self.follow_lists(lists)
            self.set_spares_aside(rounds[-1]["prices"])

    def limit(self, row_cap: float | None, stated: Json, old_id: str) -> Any:
        """Her own figure replaces the default and the common cap, but not a cap on her row."""
        hers = stated.get(old_id, self.rules["default_limit"])
        cap = first(row_cap, None if old_id in stated else self.rules["max_payment"])
        return first(hers, cap) if None in (hers, cap) or cap == "auto" else min(hers, cap)

    def measure_levels(self, old: list[Json], new: list[Json], keys: list[str]) -> list[Vector]:
        """Each apartment's level of each characteristic, the old apartments first."""
        rules, units, columns = self.rules, old + new, []
        self.graded, self.unrecorded = set(), set()
        for key in keys:
            step = 1
            if key.startswith("extra_") and all(key not in u["characteristics"] for u in units):
                self.graded.add(key)
                step = (STEPS | rules["steps"])[key.removeprefix("extra_")]
            found: list[Any] = [recorded(unit, key, rules, key in self.graded) for unit in units]
            is_centred = key in self.graded or rules["prices"] == "market"
            zero = fmean(found[len(old) :]) if is_centred else 0
            if all(x is None for x in found[: len(old)]):
                self.unrecorded.add(key)
                found[: len(old)] = [zero] * len(old)
            columns.append([(x - zero) / step for x in found])
        require(self.is_later or not self.graded | self.unrecorded, "Format 1 has only yes or no.")
        is_counted_twice = "extra_area" in self.graded and rules["prices"] != "market"
        require(not is_counted_twice, "extra_area needs market prices.")
        self.new_levels = [column[len(old) :] for column in columns]
        return list(zip(*columns, strict=True)) or [()] * len(units)

    def adjust(self, old: list[Json], keys: list[str], answers: dict[str, Json]) -> Json:
        """Fill each owner's gaps, and adjust her answers for what she has."""
        rules, tastes = self.rules, {}
        homes: dict[str, list[Json]] = {owner: [] for owner in answers}
        for unit in old:
            homes[unit["owner"]].append(unit)
        given = [hers["theta"] for hers in answers.values()]
        usual = {key: median([one[key] for one in given if key in one] or [0]) for key in keys}
        self.premiums = {
            key: (0.0, None) if key in self.graded else premium(key, [*answers.values()], rules)
            for key in keys
        }
        is_register = rules["endowment"] == "register"
        unadjusted = self.graded | (self.unrecorded if is_register else set())
        for owner, hers in answers.items():
            thetas = {key: hers["theta"].get(key, usual[key]) for key in keys}
            for key in thetas.keys() & hers["theta"].keys() & hers["has"].keys() - unadjusted:
                if rules["endowment"] != "off":
                    target = is_register and any(has(home, key, rules) for home in homes[owner])
                    thetas[key] += self.premiums[key][0] * (target - hers["has"][key])
            tastes[owner] = [
                x / 100 if rules["model"] == "additive" else math.log1p(max(x, -99.999) / 100)
                for x in thetas.values()
            ]
        return tastes

    def value(self, old: list[Json], new: list[Json], keys: list[str], answers: list[Json]) -> None:
        """Find each owner's tastes, normalise them, and price every apartment for every row."""
        rules, units, answered = self.rules, old + new, {one["owner"]: one for one in answers}
        require(len(answered.keys() & self.owners) == len(answers), "An answer has no one owner.")
        require(len(set(keys)) == len(keys), "A characteristic is given twice.")
        answered = {owner: {"theta": {}, "has": {}} for owner in self.owners} | answered
        kinds: dict[Vector, int] = {}
        kind_of = [kinds.setdefault(x, len(kinds)) for x in self.measure_levels(old, new, keys)]
        survey = Tastes(rules, keys, answered)
        tastes, self.is_fitted = survey.refine(self.adjust(old, keys, answered)), survey.is_fitted
        per_sqm = [first(unit["price_per_sqm"], rules["price_per_sqm"], 0) for unit in units]
        prices = [first(u["price"], u["area"] * x) for u, x in zip(units, per_sqm, strict=True)]
        self.prices = prices[len(old) :]
        for owner in self.owners:
            totals = [dot(kind, tastes[owner]) for kind in kinds]
            if rules["model"] == "additive":
                values = plus(prices, rules["reference_price"], [totals[k] for k in kind_of])
            else:
                limit = math.log(rules["bound"])
                power = limit / max(limit, *map(abs, totals))
                hers = [max(power * x, -30) for x in tastes[owner]]
                if -30 in hers:
                    power, totals = 1, [dot(kind, hers) for kind in kinds]
                factors = [math.exp(power * total) for total in totals]
                values = list(map(mul, prices, map(factors.__getitem__, kind_of)))
            self.old.append(array("d", values[: len(old)]))
            self.new.append(array("d", values[len(old) :]))

    def read_round(self, shown: Json, limits: list[Any], lists: dict[str, list[Any]]) -> None:
        """Add each owner's lists, as choices among the deals that were open to her."""
        require(self.rules["model"] != "additive", "Fixed sums have no rounds.")
        gap = math.fsum(shown["prices"].values()) - math.fsum(shown["credits"].values())
        require(abs(gap) < self.unit / 2, "A round's prices and credits do not add up alike.")
        prices = [shown["prices"].get(new_id, math.inf) for new_id in self.new_ids]
        column = {new_id: a for a, new_id in enumerate(self.new_ids)}
        for i, old_id in enumerate(self.old_ids):
            listed = shown.get("shortlists", {}).get(old_id, [])
            require(len(set(listed)) == len(listed) <= 5, f"{old_id}'s list is not a shortlist.")
            if not listed or old_id not in shown["credits"]:
                continue
            most = math.inf if limits[i] in (None, "auto") else limits[i] + 0.00005
            is_open = [
                may and price < math.inf and price - shown["credits"][old_id] <= most
                for may, price in zip(self.allowed[i], prices, strict=True)
            ]
            if chosen := [column[x] for x in listed if x in column and is_open[column[x]]]:
                lists.setdefault(self.owners[i], []).append((prices, chosen, is_open))

    def follow_lists(self, lists: dict[str, list[Any]]) -> None:
        levels: list[Vector] = [[x - m for x in xs] for xs in self.new_levels for m in [fmean(xs)]]
        scale, before = 0.015 * fmean(self.prices), dict(zip(self.owners, self.new, strict=True))
        fitted = {o: fit_lists(before[o], levels, scale, hers) for o, hers in lists.items()}
        self.new = [fitted.get(owner, before[owner]) for owner in self.owners]
        self.is_fitted |= bool(lists)

    def set_spares_aside(self, priced: Json) -> None:
        """What the last round did not price stays out of use, if the promises allow that."""
        in_use = [new_id in priced for new_id in self.new_ids]
        narrowed = [bytes(map(mul, row, in_use)) for row in self.allowed]
        is_shown = all(in_use[a] for a in self.proofs["assignment"]["columns"])
        if is_shown or can_all_be_placed(narrowed):
            self.allowed = narrowed

    def keeps_promises(self, old: Json, new: list[Json], pinned: set[str]) -> bytes:
        """Which new apartments this row may get."""
        area = old["area"] + first(old["min_added_area"], self.rules["min_added_area"], -math.inf)
        floor = old["floor"] + first(old["min_floors_up"], self.rules["min_floors_up"], -math.inf)
        return bytes(
            (unit["id"] == old["pinned"] if old["pinned"] else unit["id"] not in pinned)
            and (unit["area"] + 1e-9 >= area and unit["floor"] >= floor)
            and (not old["requires"] or all(has(unit, key, self.rules) for key in old["requires"]))
            for unit in new
        )

    def caps(self, less: int = 0) -> list[float]:
        """Each row's cap, rounded down to the minor unit. `less` lowers the automatic one."""
        auto = None if self.result["auto_cap"] is None else self.result["auto_cap"] - less
        caps, unit = [auto if cap == "auto" else cap for cap in self.rule_caps], self.unit
        return [math.inf if x is None else float(Fraction(repr(x)) // unit * unit) for x in caps]

    def columns(self, plan: Json) -> list[int]:
        listed = list(zip(self.old_ids, self.owners, strict=True))
        require([(r["old"], r["owner"]) for r in plan["rows"]] == listed, "The rows are wrong.")
        column = {new_id: a for a, new_id in enumerate(self.new_ids)}
        return [column[row["new"]] for row in plan["rows"]]

    def welfare(self, columns: list[int], breaks: Sequence[str] = ()) -> float:
        """The total value of an assignment, which must keep all promises but those it `breaks`."""
        distinct = set(columns) & set(range(len(self.new_ids)))
        require(len(distinct) == len(columns) == len(self.rows), "Not one apartment for each row.")
        broken = [self.old_ids[i] for i, a in enumerate(columns) if not self.allowed[i][a]]
        require(broken == list(breaks), f"The rows whose promises are broken are {broken}.")
        return math.fsum(self.new[i][a] for i, a in enumerate(columns))

    def gains(self, plan: Json, payments: list[float]) -> list[Sequence[float]]:
        """[i][j] is row j's improvement in i's eyes."""
        terms = list(zip(self.rows, self.columns(plan), payments, strict=True))
        views = zip(self.new, self.old, strict=True)
        return [array("d", [new[a] - old[j] + p for j, a, p in terms]) for new, old in views]

    def agrees(self, reported: float, actual: float, what: str) -> None:
        close = abs(reported - actual) <= self.unit / 2 + self.error
        require(close, f"{what} is given as {reported}, but is {actual:.4f}.")


# The paper's plans


def most_attainable(values: Iterable[Iterable[float]], allowed: Any, prices: list[float]) -> float:
    """No assignment is worth more than the prices plus each row's best bargain at those prices."""
    require(min(prices) >= 0, "A price in the proof is negative.")
    require({len(row) for row in allowed} == {len(prices)}, "Not one price for each apartment.")
    rows = zip(values, allowed, strict=True)
    bargains = [max(compress(map(sub, row, prices), may)) for row, may in rows]
    return math.fsum(prices + bargains) + len(bargains) * math.ulp(max(prices))


def unattainable(project: Project, level: float, caps: list[float], prices: list[float]) -> bool:
    """Whether, under every assignment, the most that rows can pay at this level sums below zero."""
    used = sorted(project.proofs["assignment"]["columns"])

    def bills(i: int) -> list[float]:
        values = [project.new[i][a] for a in used]
        share = fmean(values) - fmean(project.old[i]) + project.old[i][i]
        return [min(value - share + level, caps[i]) for value in values]

    allowed = [bytes(map(row.__getitem__, used)) for row in project.allowed]
    return most_attainable(map(bills, project.rows), allowed, prices) < 0


def check_values(project: Project) -> str:
    result = project.result
    require(result["currency"] == project.rules["currency"], "The currency is not the rules'.")
    project.agrees(result["mean_new_value"], fmean(map(fmean, project.new)), "The mean new value")
    require(result["premiums"].keys() == project.premiums.keys(), "The premiums' names differ.")
    for key, actual in project.premiums.items():
        reported = result["premiums"][key]["premium"], result["premiums"][key]["p_value"]
        for x, y in zip(reported, actual, strict=True):
            close = x is y if None in (x, y) else math.isclose(x, y or 0, abs_tol=1e-9)
            require(close, f"The premium and p-value of {key} are {actual}, not {reported}.")
    return "The premiums and the mean new value follow from the inputs and the rules."


def check_assignment(project: Project) -> str:
    proof = project.proofs["assignment"]
    welfare, used = project.welfare(proof["columns"]), set(proof["columns"])
    bound = most_attainable(project.new, project.allowed, proof["prices"])
    require(bound <= welfare + project.sum_error, "A more valuable assignment is not ruled out.")
    unused = [new_id for a, new_id in enumerate(project.new_ids) if a not in used]
    require(project.result["unused"] == unused, "The list of unused apartments is wrong.")
    return "The apartments in use are those of a most valuable assignment that keeps the promises."


def check_auto_cap(project: Project) -> str:
    cap, name = project.result["auto_cap"], "min_disproportionality"
    require(cap or project.proofs["auto_cap"] is None, "There is a proof, but no cap to prove.")
    if "auto" not in project.rule_caps:
        require(cap is None, "An automatic cap is given, but the rules ask for none.")
        return "The rules ask for no automatic cap."
    gains = project.gains(project.plans[name], project.proofs[name]["payments"])
    level = max(fmean(row) - row[i] for i, row in enumerate(gains))
    if cap is None:
        require(level > 0, "The plan is proportional, so there should be an automatic cap.")
        return "No cap makes the plan proportional."
    require(cap == int(cap) >= 0 and level <= project.sum_error, "The cap is not proportional.")
    if cap > 0:
        prices = project.proofs["auto_cap"]["prices"]
        require(unattainable(project, 0, project.caps(less=1), prices), "A smaller cap may do.")
    return f"{cap} is the smallest whole cap at which a plan is proportional."


def check_terms(project: Project, name: str) -> str:
    rows, exact = project.plans[name]["rows"], project.proofs[name]["payments"]
    project.welfare(columns := project.columns(project.plans[name]))
    require(set(columns) == set(project.proofs["assignment"]["columns"]), "Wrong apartments used.")
    paid = [Fraction(row["payment"]) for row in rows]
    require(sum(paid) == 0, f"The payments add up to {float(sum(paid))}, not zero.")
    require(abs(math.fsum(exact)) <= project.sum_error, "The proved payments do not sum to zero.")
    for row, payment, unrounded, cap in zip(rows, paid, exact, project.caps(), strict=True):
        require(payment % project.unit == 0, f"{row['old']}'s payment is not in whole minor units.")
        within = float(payment) >= -cap and unrounded >= -cap - project.error
        require(within, f"{row['old']} pays more than her cap.")
    moved = list(map(sub, exact, paid))
    fair = max(moved) - min(moved) <= 1.0001 * project.unit + project.error
    require(fair, "The payments are not the proved ones, rounded by largest remainder.")
    return f"Promises and caps are kept, and the payments, in units of {project.unit}, sum to zero."


def measure(project: Project, plan: Json, breaks: Sequence[str] = ()) -> None:
    """Recompute a plan's figures and verdicts from its assignment and its rounded payments."""
    welfare = project.welfare(project.columns(plan), breaks)
    project.agrees(plan["welfare"], welfare, "The total value")
    figures = []
    for i, gains in enumerate(project.gains(plan, [float(row["payment"]) for row in plan["rows"]])):
        own, others = gains[i], [*gains[:i], *gains[i + 1 :]]
        envy = max(others, default=own) - own
        figures.append({"improvement": own, "disproportionality": fmean(gains) - own, "envy": envy})
        for key, actual in figures[i].items():
            project.agrees(plan["rows"][i][key], actual, f"The {key} of {project.old_ids[i]}")
    for key, verdict in ("disproportionality", "proportional"), ("envy", "envy_free"):
        largest = max(row[key] for row in figures)
        project.agrees(plan[f"max_{key}"], largest, f"The largest {key}")
        excess = largest - 2.0005 * project.unit  # Verdicts forgive two minor units of rounding.
        right = plan[verdict] is (excess <= 0) or abs(excess) <= project.error
        require(right, f"The verdict '{verdict}' is wrong.")


def check_figures(project: Project, name: str) -> str:
    plan, proof = project.plans[name], project.proofs[name]
    measure(project, plan)
    cycles = proof.get("cycles", [])
    told = {"prices", "lie_bound", "credit"} & {*plan, *(key for r in plan["rows"] for key in r)}
    require(name == "price_list" or not told, "Only a price list has prices and credits.")
    for key in "lower_bound", "proven_optimal":
        require((key in plan) == (key in proof), f"The plan's {key} is not the proof's.")
        project.agrees(plan.get(key, 0), proof.get(key, 0), f"The search's {key}")
    possible = plan.get("lower_bound", -math.inf) <= plan["max_envy"] + 2.5 * project.unit
    require(possible, "The search's lower bound is above the envy that it found.")
    critical = [project.old_ids[i] for cycle in cycles[:1] for i, _ in cycle]
    require(plan["critical_cycle"] == critical, "The critical cycle is not the proof's.")
    levels = len(cycles) + bool(proof.get("at_cap"))
    levelled = plan["levels"] == levels and plan["fully_levelled"] is True
    require(levelled, "The levels are not the proof's.")
    return "Every figure and verdict follows from the values, the assignment and the payments."


def check_practice(project: Project) -> str:
    practice, caps = project.result["practice"], project.rule_caps
    require(practice["has_promises"] is project.has_promises, "'has_promises' is wrong.")
    for name in "by_price", "lottery", *practice.keys() & {"at_prices"}:
        measure(project, plan := practice[name], plan["broken_promises"])
        paid = [Fraction(row["payment"]) for row in plan["rows"]]
        require(
            sum(paid) == 0 and (name == "at_prices" or not any(paid)), "Its payments are wrong."
        )
        for old_id, payment, cap in zip(project.old_ids, paid, caps, strict=True):
            over = -math.inf if cap in (None, "auto") else -payment - cap
            is_listed = old_id in plan.get("above_limit", ())
            is_right = is_listed == (over > 0) or abs(over) <= project.unit
            require(is_right, f"Whether {old_id} pays above her limit is given wrongly.")
        for count, key in ("below_share", "disproportionality"), ("envious", "envy"):
            above = sum(row[key] > float(2 * project.unit) for row in plan["rows"])
            require(plan[count] == above, f"The count '{count}' should be {above}.")
    return "The figures for today's practice follow from the values and the apartments taken."


def check_least_disproportionality(project: Project, name: str) -> str:
    plan, proof, caps = project.plans[name], project.proofs[name], project.caps()
    levels = [fmean(row) - row[i] for i, row in enumerate(project.gains(plan, proof["payments"]))]
    level, below = max(levels), proof["below"]
    for i in project.rows:
        at_cap = below and proof["payments"][i] <= -caps[i] + project.error
        require(at_cap or levels[i] >= level - project.error, f"{project.old_ids[i]} is not level.")
    if below:
        near = abs(below["level"] - level) <= project.gap
        least = near and unattainable(project, level - project.gap, caps, below["prices"])
    else:
        best = project.welfare(project.proofs["assignment"]["columns"])
        least = project.welfare(project.columns(plan)) >= best - project.sum_error
    require(least, "A plan with less disproportionality is not ruled out.")
    exists = plan["proportional"]
    require(project.result["proportional_exists"] is exists, "'proportional_exists' is wrong.")
    return "No plan on these apartments, within caps and promises, has less disproportionality."


def check_least_envy(project: Project, name: str) -> str:
    plans = project.plans
    if name == "min_envy":
        same = project.columns(plans[name]) == project.columns(plans["min_disproportionality"])
        require(same, "The assignment is not that of min_disproportionality.")
    else:
        no_worse = plans[name]["max_envy"] <= plans["min_envy"]["max_envy"] + project.error
        require(no_worse, "The search ends with more envy than it began with.")
    return check_leximin(project, name, project.caps())


def check_leximin(project: Project, name: str, caps: Vector) -> str:
    """No payments change a cycle's total envy, so a level cycle of worst envies must stay."""
    proof, plans, error = project.proofs[name], project.plans, project.error
    gains = project.gains(plans[name], proof["payments"])
    group, members = list(project.rows), {i: [i] for i in project.rows}

    def join(groups: list[int]) -> float:
        """Make one group of several, and return the worst envy from one of them to another."""
        worst, (into, *others) = -math.inf, sorted(groups, key=lambda g: -len(members[g]))
        for rows in map(members.pop, others):
            for i in rows:
                worst = max(worst, max(map(gains[i].__getitem__, members[into])) - gains[i][i])
                worst = max(worst, max(gains[j][i] - gains[j][j] for j in members[into]))
                group[i] = into
            members[into] += rows
        return worst

    are_held = all(proof["payments"][i] <= -caps[i] + error for i in proof["at_cap"])
    require(are_held, "A row is said to be at its cap, and is not.")
    ceiling = math.inf
    for cycle in proof["cycles"]:
        tails, heads = [group[i] for i, _ in cycle], [group[j] for _, j in cycle]
        require(
            len(set(tails)) == len(tails) > 1 and heads == tails[1:] + tails[:1], "Not a cycle."
        )
        ceiling, worst = min(ceiling, *(gains[i][j] - gains[i][i] for i, j in cycle)), join(tails)
        require(worst <= ceiling + error, f"An envy of {worst:.2f} is not shown to be needed.")
    if len(members) > 1:
        # Caps stopped the levelling. If no group can be paid less, none can be paid more.
        before = list(group)
        loose, worst = set(members), join(list(members))
        loose -= {before[i] for i in proof["at_cap"]}
        for i, j in proof["held"]:
            if before[j] not in loose and gains[i][j] - gains[i][i] >= worst - error:
                loose.discard(before[i])
        require(worst <= ceiling + error and not loose, "Less envy is not ruled out.")
    return "For this assignment the largest envy is the least possible, then the next, and so on."


# The price list


def check_prices(project: Project, name: str) -> str:
    plan, unit, old = project.plans[name], project.unit, project.old[0]
    credits = [Fraction(row["credit"]) for row in plan["rows"]]
    require(all(credit % unit == 0 for credit in credits), "A credit is not in whole minor units.")
    project.agrees(float(sum(credits)), project.price_total, "The sum of the credits")
    added = [float(credit) - value for credit, value in zip(credits, old, strict=True)]
    is_common = max(added) - min(added) <= 1.0001 * unit + project.error
    require(is_common, "The credits are not the old values plus one common amount.")
    due = {r["new"]: c - Fraction(r["payment"]) for r, c in zip(plan["rows"], credits, strict=True)}
    prices = {new_id: Fraction(price) for new_id, price in plan["prices"].items()}
    require(prices == due, "A payment is not the credit less the price.")
    return "Each payment is a credit less a price, and the credits follow the agreed old values."


def distances(edges: list[dict[int, float]], source: int) -> tuple[list[float], list[int]]:
    """Dijkstra's shortest paths from one row, and the row before each on its path."""
    far, before, queue = [math.inf] * len(edges), [source] * len(edges), [(0.0, source)]
    far[source], settled = 0.0, [False] * len(edges)
    while queue:
        gone, i = heappop(queue)
        if not settled[i]:
            settled[i] = True
            for j, length in edges[i].items():
                if gone + length <= far[j] and not settled[j]:
                    if gone + length < far[j]:
                        heappush(queue, (gone + length, j))
                    far[j], before[j] = gone + length, i
    return far, before


def mean_distances(margins: list[Vector]) -> list[float]:
    """For each row, the mean length of the shortest paths to it from all rows."""
    outward = distances([dict(enumerate(row)) for row in margins], 0)[0]
    inward = distances([dict(enumerate(x)) for x in zip(*margins, strict=True)], 0)[0]
    # An edge is dropped once some other path is known to be no longer.
    edges = [
        {j: x for j, x in enumerate(row) if x <= to_first + outward[j] + 1e-6}
        for row, to_first in zip(margins, inward, strict=True)
    ]
    totals = [0.0] * len(margins)
    for source in range(len(margins)):
        far, before = distances(edges, source)
        edges[source] = {j: x for j, x in edges[source].items() if before[j] == source}
        totals = plus(totals, 1, far)
    return [total / len(margins) for total in totals]


def largest_envy(gains: list[Vector]) -> float:
    return max(max(row) - row[i] for i, row in enumerate(gains))


def room_to_rise(gains: list[Vector]) -> list[float]:
    """The most that any envy-free plan adds to each payment of this envy-free plan.

    With margins[i][j] = what i would lose by taking j's deal, it is the mean shortest path to j.
    """
    return mean_distances([[max(row[i] - x, 0) for x in row] for i, row in enumerate(gains)])


def is_free_list_open(project: Project) -> bool:
    """Whether the bundle's own proofs lead to the envy-free list, within caps and promises."""
    proof, plans = project.proofs["assignment"], project.plans
    columns, prices = proof["columns"], proof["prices"]
    if all(row[a] for row in project.allowed for a in columns):
        # With no promise in the way, the prices that prove the assignment leave no envy.
        payments = [old - prices[a] for old, a in zip(project.old[0], columns, strict=True)]
        gains: list[Vector] = [[new[a] - prices[a] for a in columns] for new in project.new]
    else:
        for name in "min_envy", "price_list":
            gains = project.gains(plans[name], payments := project.proofs[name]["payments"])
            if largest_envy(gains) <= 0:
                break
        else:
            return False
    most = plus(payments, 1, room_to_rise(gains))
    margin = fmean(most) + project.sum_error + project.error
    return all(x - margin >= -cap for x, cap in zip(most, project.caps(), strict=True))


def check_limited_list(project: Project, name: str, gains: list[Vector]) -> str:
    plan, proof, least = project.plans[name], project.proofs[name], "min_disproportionality"
    require(plan["lie_bound"] is proof["lie_bound"] is None, "A limit leaves no bound on lies.")
    fairest = project.gains(project.plans[least], project.proofs[least]["payments"])
    level = max(0, *(fmean(row) - row[i] for i, row in enumerate(fairest)))
    require(abs(proof["level"] - level) <= project.error, "The level is not the least one.")
    spare = [level - fmean(row) + row[i] for i, row in enumerate(gains)]
    require(min(spare) >= -project.error, "A row is further below its share than it need be.")
    require(not is_free_list_open(project), "The envy-free list keeps every limit and promise.")
    no_worse = largest_envy(gains) <= largest_envy(fairest) + project.sum_error + project.error
    require(no_worse, "The search ends with more envy than it began with.")
    caps = list(map(min, project.caps(), map(sub, spare, proof["payments"])))
    return "It is as near to proportional as any plan. " + check_leximin(project, name, caps)


def check_price_list(project: Project, name: str) -> str:
    plan, proof = project.plans[name], project.proofs[name]
    gains = project.gains(plan, proof["payments"])
    if proof["level"] is not None:
        return check_limited_list(project, name, gains)
    envy = largest_envy(gains)
    require(envy <= project.error, f"The prices leave an envy of {envy:.2f}.")
    room = room_to_rise(gains)  # The rule makes this the same for all.
    require(max(room) - min(room) <= 2 * project.error, "Other prices leave less to gain by a lie.")
    if len(project.new_ids) > len(project.rows):
        require(plan["lie_bound"] is proof["lie_bound"] is None, "Spares leave no bound on lies.")
        return "The prices leave no envy, and are the least manipulable such prices."
    for bound in plan["lie_bound"], proof["lie_bound"]:
        project.agrees(float(bound), fmean(room), "The bound on lying")
    return (
        f"The prices leave no envy, and no lie about values gains more than {plan['lie_bound']}, "
        "unless it makes a limit or a promise bind."
    )


# Amendments

AMENDMENTS_FORM = {
    "format": (1,).__contains__, "bundle_hash": TEXT, "plan": TEXT, "head": TEXT,
    "amendments": [{
        "number": WHOLE, "kind": ("swap", "move", "withdrawal", "compensation").__contains__,
        "approved_at": TEXT, "developer": is_decimal, "area": or_null(is_decimal), "agreed": [TEXT],
        "previous": TEXT, "hash": TEXT,
        "changes": [{
            "old": TEXT, "new_before": TEXT, "new_after": or_null(TEXT),
            "payment_before": is_decimal, "payment_after": is_decimal,
        }],
    }],
}  # fmt: skip


def hash_of(record: Json, without: Iterable[str]) -> str:
    kept = {key: record[key] for key in record.keys() - without}
    text = json.dumps(kept, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def check_chain(content: bytes, record: Json) -> str:
    is_its = record["bundle_hash"] == hashlib.sha256(content).hexdigest()
    require(is_its, "These amendments belong to another bundle.")
    head = hash_of(record, ("amendments", "head"))
    for number, entry in enumerate(record["amendments"], 1):
        require(
            (entry["number"], entry["previous"]) == (number, head), f"{number} is out of place."
        )
        require(entry["hash"] == (head := hash_of(entry, ["hash"])), f"{number} has been altered.")
    require(record["head"] == head, "The chain does not end at its head.")
    return f"The {len(record['amendments'])} amendments form one chain from this bundle to {head}."


def check_amendment(entry: Json, spare: set[str], unit: Fraction) -> None:
    """One entry against the rule of its kind. A move changes which apartments are `spare`."""
    changes, kind = entry["changes"], entry["kind"]
    olds, change = sorted({each["old"] for each in changes}), changes[0]
    require(len(olds) == len(changes) == 1 + (kind == "swap"), "It touches other deals.")
    moved = [Fraction(x["payment_after"]) - Fraction(x["payment_before"]) for x in changes]
    require(all(amount % unit == 0 for amount in moved), "It is not in whole minor units.")
    require(sum(moved) + Fraction(entry["developer"]) == 0, "Its amounts do not add up to zero.")
    agreed = entry["agreed"] == olds or (kind == "compensation" and not entry["agreed"])
    require(agreed, "Its owners have not agreed.")
    require(entry["area"] is None or kind == "compensation", "Only a compensation gives an area.")
    before, after = ([each[key] for each in changes] for key in ("new_before", "new_after"))
    if kind == "swap":
        require(after == before[::-1] and sum(moved) == 0, "It is not a swap between two owners.")
    elif kind == "move":
        require(after[0] in spare, "It moves her to an apartment that is not spare.")
        spare ^= {*before, *after}
    elif kind == "withdrawal":
        require(after == [None] and Fraction(change["payment_after"]) >= 0, "It is no withdrawal.")
    else:
        require(after == before and moved[0] > 0, "It is no compensation.")


def check_ledger(content: bytes, record: Json) -> str:
    bundle = read_json(content)
    rows, unit = bundle["result"]["plans"][record["plan"]]["rows"], bundle["proofs"]["decimals"]
    deals = {row["old"]: (row["new"], Fraction(row["payment"])) for row in rows}
    spare = set(bundle["result"]["unused"])
    for entry in record["amendments"]:
        try:
            check_amendment(entry, spare, Fraction(1, 10**unit))
            for change in entry["changes"]:
                stood = change["new_before"], Fraction(change["payment_before"])
                require(deals.get(change["old"]) == stood, "It does not start from the deal.")
                deals[change["old"]] = change["new_after"], Fraction(change["payment_after"])
        except Refuted as error:
            raise Refuted(f"Amendment {entry['number']}: {error}") from None
    return "Each amendment keeps the rule of its kind, the ledger balances, and no home goes twice."


def verify_amendments(content: bytes, record: Json) -> list[Claim]:
    """The claims of a record of amendments, on top of the bundle whose bytes are `content`."""
    try:
        check_form(record, AMENDMENTS_FORM, "The record", False)
    except (Refuted, *MALFORMED) as error:
        return [Claim("amendments.format", "fails", f"This is no record of amendments: {error}")]
    real = "That these are the approved amendments. Compare the head with the owners' sheets."
    return [
        tried("amendments.chain", check_chain, content, record),
        tried("amendments.ledger", check_ledger, content, record),
        Claim("amendments.head", "unproved", real),
    ]


# The command


def tried(name: str, check: Callable[..., str], *arguments: Any) -> Claim:
    try:
        return Claim(name, "holds", check(*arguments))
    except Refuted as error:
        return Claim(name, "fails", str(error))
    except MALFORMED as error:
        return Claim(name, "fails", f"The claim or its proof is malformed: {error!r}")


def verify(bundle: Json) -> list[Claim]:
    """Every claim of a bundle. One that cannot be read has the single, failed claim `format`."""
    try:
        json.dumps(bundle, allow_nan=False)
        require(bundle["format"] == bundle["result"]["format"] in (1, 2), "The format is unknown.")
        check_form(bundle, BUNDLE_FORM, "bundle", bundle["format"] > 1)
        project = Project(bundle)
    except (Refuted, *MALFORMED) as error:
        cause = str(error) if isinstance(error, Refuted) else repr(error)
        return [Claim("format", "fails", f"This is not a bundle that can be checked: {cause}")]
    claims = [
        tried("values", check_values, project),
        tried("assignment", check_assignment, project),
        tried("auto_cap", check_auto_cap, project),
    ]
    optimal = dict.fromkeys(CHOICES["binding_plan"], check_least_envy)
    optimal.update(
        min_disproportionality=check_least_disproportionality, price_list=check_price_list
    )
    for name in filter(project.plans.__contains__, optimal):
        parts = {"terms": check_terms, "figures": check_figures, "optimal": optimal[name]}
        parts |= {"prices": check_prices} if name == "price_list" else {}
        claims += [tried(f"{name}.{part}", check, project, name) for part, check in parts.items()]
    if "practice" in project.result:
        claims.append(tried("practice.figures", check_practice, project))
        claims.append(Claim("practice.order", "unproved", "The order of choice and the choices."))
    if any("lower_bound" in plan for plan in project.plans.values()):
        claims.append(Claim("search", "unproved", "The search's bound, or that it found the best."))
    if bundle.get("inputs", {}).get("rounds"):
        shown = "That each round's prices were the right ones then. They count as they were shown."
        claims.append(Claim("rounds", "unproved", shown))
    ties = "Which of several equally fair plans was taken. The seed is not checked: any would pass."
    return [*claims, Claim("ties", "unproved", ties)]


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("verify", description=__doc__)
    parser.add_argument("bundle", type=Path)
    parser.add_argument("--amendments", type=Path, metavar="FILE", help="check these on top of it")
    try:
        options = parser.parse_args(arguments)
    except SystemExit as stop:
        return int(stop.code or 0)
    path = options.bundle
    try:
        claims = verify(read_json(content := path.read_bytes()))
        if options.amendments and claims[0].name != "format":
            claims += verify_amendments(
                content, read_json((path := options.amendments).read_bytes())
            )
    except OSError as error:
        claims = [Claim("format", "fails", f"The file cannot be opened: {error.strerror}.")]
    except (RecursionError, ValueError) as error:
        claims = [Claim("format", "fails", f"This cannot be read as JSON: {error}")]
    if claims[0].name == "format":
        print(f"{path}: {ascii(claims[0].detail)[1:-1]}", file=sys.stderr)
        return 2
    origin = (
        "That the apartments, answers, rules and warnings are the real ones: an edit that changes "
        "no figure passes. Compare this file's SHA-256 with the published one: "
    )
    for claim in *claims, Claim("file", "unproved", origin + hashlib.sha256(content).hexdigest()):
        print(f"{claim.status:9}{claim.name}: {ascii(claim.detail)[1:-1]}")
    if failed := [claim.name for claim in claims if claim.status == "fails"]:
        print(f"{options.bundle}: verification failed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
