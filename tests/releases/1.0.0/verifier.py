"""Recheck a Fairflat result without solving anything: python verifier.py BUNDLE

It needs only Python 3.11 and shares no code with the program that made the bundle.
Exit status: 0 if no claim fails, 1 if one does, 2 if the file is not a bundle.
Rows i, j are the old apartments and columns a the unreserved new ones, each in order of id.
"""

import hashlib
import json
import math
import re
import sys
from array import array
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import compress
from operator import sub
from pathlib import Path
from statistics import fmean, median
from typing import Any, Literal, NamedTuple

# Float error that is forgiven, as a share of the largest value: in one amount, and for each row
# in a sum over all rows.
ONE_AMOUNT, EACH_ROW = 1e-11, 1e-12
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
    "binding_plan": ("min_disproportionality", "min_envy", "min_envy_search"),
}
Json = dict[str, Any]


class Claim(NamedTuple):
    name: str
    status: Literal["holds", "fails", "unproved"]
    detail: str


class Refuted(Exception):
    """The claim is false, or its proof does not prove it."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Refuted(otherwise)


def has(unit: Json, key: str, rules: Json) -> bool:
    if key in unit["characteristics"]:
        return unit["characteristics"][key]
    return {
        "high_floor": unit["floor"] >= rules["high_floor"],
        "low_floor": unit["floor"] <= rules["low_floor"],
        "more_than_4_rooms": unit["rooms"] > 4,
        "fewer_than_4_rooms": unit["rooms"] < 4,
    }[key]


def first(*choices: Any) -> Any:
    """The first that is given: an apartment's own figure overrides the project's."""
    return next((choice for choice in choices if choice is not None), None)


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


class Project:
    """The values, caps and promises, worked out afresh from a bundle's inputs and rules."""

    def __init__(self, bundle: Json) -> None:
        self.rules, self.result, self.proofs = bundle["rules"], bundle["result"], bundle["proofs"]
        self.plans: dict[str, Json] = self.result["plans"]
        self.premiums: dict[str, tuple[float, float | None]] = {}
        for rule, choices in CHOICES.items():
            require(self.rules[rule] in choices, f"The rule '{rule}' is not one of {choices}.")
        if table := bundle.get("values"):
            apart = bundle.get("inputs"), self.rules["min_added_area"], self.rules["min_floors_up"]
            require(first(*apart) is None, "A table of values has no apartments or promises.")
            self.old_ids = self.owners = table["owners"]
            self.new_ids, self.new, self.old = table["new_ids"], table["new"], table["old"]
            self.allowed = [b"\1" * len(self.new_ids)] * len(self.owners)
            own_caps = table["max_payment"]
        else:
            inputs = bundle["inputs"]
            old, new = inputs["old"], [unit for unit in inputs["new"] if not unit["reserved"]]
            self.old_ids, self.new_ids = [u["id"] for u in old], [u["id"] for u in new]
            self.owners, own_caps = [u["owner"] for u in old], [u["max_payment"] for u in old]
            self.value(old, new, inputs["characteristics"], inputs["answers"])
            pinned = {unit["pinned"] for unit in old}
            self.allowed = [self.keeps_promises(unit, new, pinned) for unit in old]
        self.rows = range(n := len(self.old_ids))
        shape = [len(self.new_ids)] * n + [n] * n
        require([len(row) for row in self.new + self.old] == shape, "The values are not a table.")
        if self.rules["old_values"] == "median":
            self.old = [[median(column) for column in zip(*self.old, strict=True)]] * n
        elif self.rules["old_values"] == "appraised":
            self.old = [[unit["appraised_value"] for unit in bundle["inputs"]["old"]]] * n
        require(self.proofs["decimals"] in range(9), "The minor unit is not one of a currency.")
        self.unit = Fraction(1, 10 ** self.proofs["decimals"])
        scale = max(float(self.unit), *(max(map(abs, row)) for row in self.new + self.old))
        self.error, self.sum_error = ONE_AMOUNT * scale, EACH_ROW * (n + 10) * scale
        self.rule_caps = [first(cap, self.rules["max_payment"]) for cap in own_caps]

    def value(self, old: list[Json], new: list[Json], keys: list[str], answers: list[Json]) -> None:
        """Fill gaps, adjust for endowment, normalise, and price every apartment for every row."""
        rules, units, answered = self.rules, old + new, {one["owner"]: one for one in answers}
        require(len(answered.keys() & self.owners) == len(answers), "An answer has no one owner.")
        self.premiums = {key: premium(key, answers, rules) for key in keys}
        given = [one["theta"] for one in answers]
        usual = {key: median([one[key] for one in given if key in one] or [0]) for key in keys}
        kinds = [bytes(has(unit, key, rules) for key in keys) for unit in units]
        per_sqm = [first(unit["price_per_sqm"], rules["price_per_sqm"], 0) for unit in units]
        prices = [first(u["price"], u["area"] * x) for u, x in zip(units, per_sqm, strict=True)]
        self.old, self.new = [], []
        for owner in self.owners:
            hers = answered.get(owner, {"theta": {}, "has": {}})
            homes = [kinds[i] for i, other in enumerate(self.owners) if other == owner]
            thetas = [hers["theta"].get(key, usual[key]) for key in keys]
            for t, key in enumerate(keys):
                if rules["endowment"] != "off" and key in hers["theta"] and key in hers["has"]:
                    target = rules["endowment"] == "register" and any(home[t] for home in homes)
                    thetas[t] += self.premiums[key][0] * (target - hers["has"][key])
            if rules["model"] == "additive":
                terms = [rules["reference_price"] * theta / 100 for theta in thetas]
                extra = {kind: sum(compress(terms, kind)) for kind in set(kinds)}
                values = [price + extra[kind] for price, kind in zip(prices, kinds, strict=True)]
            else:
                terms = [math.log1p(max(theta, -99.999) / 100) for theta in thetas]
                logs = {kind: sum(compress(terms, kind)) for kind in set(kinds)}
                limit = math.log(rules["bound"])
                power = limit / max(limit, *map(abs, logs.values()))
                values = [x * math.exp(power * logs[k]) for x, k in zip(prices, kinds, strict=True)]
            self.old.append(array("d", values[: len(old)]))
            self.new.append(array("d", values[len(old) :]))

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
    require(all(re.fullmatch(r"-?\d+(\.\d+)?", row["payment"]) for row in rows), "Not an amount.")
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
    critical = [project.old_ids[i] for cycle in cycles[:1] for i, _ in cycle]
    require(plan["critical_cycle"] == critical, "The critical cycle is not the proof's.")
    levels = len(cycles) + bool(proof.get("at_cap"))
    levelled = plan["levels"] == levels and plan["fully_levelled"] is True
    require(levelled, "The levels are not the proof's.")
    return "Every figure and verdict follows from the values, the assignment and the payments."


def check_practice(project: Project) -> str:
    practice, has_promises = project.result["practice"], not all(map(all, project.allowed))
    require(practice["has_promises"] is has_promises, "'has_promises' is wrong.")
    for plan in practice["by_price"], practice["lottery"]:
        measure(project, plan, plan["broken_promises"])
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
        near = below["level"] >= level - project.sum_error
        least = near and unattainable(project, below["level"], caps, below["prices"])
    else:
        best = project.welfare(project.proofs["assignment"]["columns"])
        least = project.welfare(project.columns(plan)) >= best - project.sum_error
    require(least, "A plan with less disproportionality is not ruled out.")
    exists = plan["proportional"]
    require(project.result["proportional_exists"] is exists, "'proportional_exists' is wrong.")
    return "No plan on these apartments, within caps and promises, has less disproportionality."


def check_least_envy(project: Project, name: str) -> str:
    """No payments change a cycle's total envy, so a level cycle of worst envies must stay."""
    proof, plans, error = project.proofs[name], project.plans, project.error
    if name == "min_envy":
        same = project.columns(plans[name]) == project.columns(plans["min_disproportionality"])
        require(same, "The assignment is not that of min_disproportionality.")
    else:
        no_worse = plans[name]["max_envy"] <= plans["min_envy"]["max_envy"] + error
        require(no_worse, "The search ends with more envy than it began with.")
        for key in "lower_bound", "proven_optimal":
            project.agrees(plans[name][key], proof[key], f"The search's {key}")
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
        caps, before = project.caps(), list(group)
        loose, worst = set(members), join(list(members))
        loose -= {before[i] for i in proof["at_cap"] if proof["payments"][i] <= -caps[i] + error}
        for i, j in proof["held"]:
            if before[j] not in loose and gains[i][j] - gains[i][i] >= worst - error:
                loose.discard(before[i])
        require(worst <= ceiling + error and not loose, "Less envy is not ruled out.")
    return "For this assignment the largest envy is the least possible, then the next, and so on."


def verify(bundle: Json) -> list[Claim]:
    """Every claim of a bundle. One that cannot be read has the single, failed claim `format`."""
    try:
        json.dumps(bundle, allow_nan=False)
        require(bundle["format"] == bundle["result"]["format"] == 1, "The format is not 1.")
        project = Project(bundle)
        names = ["min_disproportionality", "min_envy"]
        names += [name for name in project.plans if name not in names]
        require(names[2:] in ([], ["min_envy_search"]), "A plan has an unknown name.")
    except (Refuted, *MALFORMED) as error:
        return [Claim("format", "fails", f"This is not a bundle that can be checked: {error!r}")]

    def claim(name: str, check: Callable[..., str], *plan: str) -> Claim:
        try:
            return Claim(name, "holds", check(project, *plan))
        except Refuted as error:
            return Claim(name, "fails", str(error))
        except MALFORMED as error:
            return Claim(name, "fails", f"The claim or its proof is malformed: {error!r}")

    claims = [claim("values", check_values), claim("assignment", check_assignment)]
    claims.append(claim("auto_cap", check_auto_cap))
    for name in names:
        least = check_least_disproportionality if name == names[0] else check_least_envy
        for part, check in ("terms", check_terms), ("figures", check_figures), ("optimal", least):
            claims.append(claim(f"{name}.{part}", check, name))
    if "practice" in project.result:
        claims.append(claim("practice.figures", check_practice))
        claims.append(Claim("practice.order", "unproved", "The order of choice and the choices."))
    if "min_envy_search" in names:
        claims.append(Claim("search", "unproved", "The search's bound, or that it found the best."))
    ties = "Which of several equally fair plans was taken. The seed is not checked: any would pass."
    return [*claims, Claim("ties", "unproved", ties)]


def main(arguments: list[str]) -> int:
    if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
        print(__doc__, file=sys.stdout if len(arguments) == 1 else sys.stderr)
        return 0 if len(arguments) == 1 else 2
    try:
        claims = verify(json.loads(content := Path(arguments[0]).read_bytes()))
    except OSError as error:
        claims = [Claim("format", "fails", f"The file cannot be opened: {error.strerror}.")]
    except (RecursionError, ValueError) as error:
        claims = [Claim("format", "fails", f"This cannot be read as JSON: {error}")]
    if claims[0].name == "format":
        print(f"{arguments[0]}: {claims[0].detail}", file=sys.stderr)
        return 2
    origin = (
        "That the apartments, answers, rules and warnings are the real ones: an edit that changes "
        "no figure passes. Compare this file's SHA-256 with the published one: "
    )
    for claim in *claims, Claim("file", "unproved", origin + hashlib.sha256(content).hexdigest()):
        print(f"{claim.status:9}{claim.name}: {ascii(claim.detail)[1:-1]}")
    if failed := [claim.name for claim in claims if claim.status == "fails"]:
        print(f"{arguments[0]}: verification failed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
