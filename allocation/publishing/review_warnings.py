"""What an admin should look at before she decides on a run, the gravest first."""

from collections.abc import Iterator
from statistics import median

from django.utils.translation import gettext as _

from allocation.models import Run
from allocation.publishing.evidence.answer_points import answer_points
from allocation.publishing.evidence.gathering import Evidence
from allocation.publishing.evidence.point import LEVELS, Findings, Point
from allocation.publishing.evidence.staff_points import staff_points
from allocation.publishing.publish import applied_rules
from config.i18n import figures
from config.i18n.listing import some_of
from projects.rules.sentences import PLAN_NAMES

__all__ = ["LEVELS", "Findings", "Point", "open_points", "review_warnings"]
# Above this share of owners moving, a plan is loose enough to warn of.
LOOSE = 0.2


def review_warnings(run: Run, found: Findings, evidence: Evidence | None = None) -> list[Point]:
    """By level, and within a level by the money at stake."""
    evidence = evidence or Evidence(run)
    points = [
        *_standing(evidence, found),
        *staff_points(evidence, found),
        *_plans(evidence, found),
        *answer_points(evidence, found),
    ]
    largest_bill = -min(evidence.payments.values())

    def gravity(point: Point) -> tuple[int, float]:
        at_stake = max(point.at_stake, largest_bill if point.is_unmeasured else 0)
        return LEVELS.index(point.level), -at_stake

    return sorted(points, key=gravity)


def open_points(points: list[Point]) -> list[Point]:
    return [point for point in points if point.level in ("error", "warning")]


def _standing(evidence: Evidence, found: Findings) -> Iterator[Point]:
    run = evidence.run
    if "proofs" not in found:
        text = _("The proofs have not been checked yet.")
        yield Point("warning", text, "proofs", is_unmeasured=True)
    elif found["proofs"]["holds"]:
        yield Point("success", _("The proofs check."), "proofs")
    else:
        yield Point("error", _("The proofs fail. This run cannot be published."), "proofs")
    if run.is_stale:
        yield Point("error", _("The project was corrected after this run."), "history")
    if applied_rules(run, evidence.plan) != run.project.survey.rules:
        text = _("It does not follow the announced rules.")
        yield Point("warning", text, "differences", is_unmeasured=True)
    else:
        yield Point("success", _("It follows the announced rules."), "rules")


def _plans(evidence: Evidence, found: Findings) -> Iterator[Point]:
    result, currency = evidence.run.outcome.result, evidence.run.rules.currency
    shortfall = result["plans"][evidence.plan]["max_disproportionality"]
    if not result["proportional_exists"]:
        yield Point("warning", _("No plan gives everyone a fair share."), "plans", shortfall)
    elif result["plans"][evidence.plan]["proportional"]:
        yield Point("success", _("A plan exists that gives everyone a fair share."), "plans")
    else:
        text = _("This plan leaves some owners below a fair share, though another does not.")
        yield Point("warning", text, "plans", shortfall)
    for text in result["warnings"]:
        yield Point("info", text, "plans")
    for plan, losses in found.get("worse_off", {}).get("plans", {}).items():
        if losses:
            text = _("Under “%(plan)s”, these end worse off by their own values: %(owners)s.")
            text %= {"plan": PLAN_NAMES[plan], "owners": some_of([loss["old"] for loss in losses])}
            level = "warning" if plan == evidence.plan else "info"
            yield Point(level, text, "losses", -losses[0]["improvement"])
    if (shaking := found.get("shaking")) and shaking["moved_share"]:
        # The largest change is one owner's trade of money for a dearer apartment, not a loss.
        change = median(
            max(abs(row[end] - row["payment"]) for end in ("lowest_payment", "highest_payment"))
            for row in shaking["rows"]
        )
        text = _(
            "If answers shift by up to %(points)s points, %(share)s of owners get another "
            "apartment, and a typical owner's payment can change by %(change)s."
        ) % {
            "points": figures.number(shaking["points"]),
            "share": figures.percent(100 * shaking["moved_share"], 0),
            "change": figures.money(change, currency),
        }
        level = "warning" if shaking["moved_share"] >= LOOSE else "info"
        yield Point(level, text, "shaking", change)
