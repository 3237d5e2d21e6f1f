"""What an admin should look at before she decides on a run, the gravest first."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from allocation.models import Run
from allocation.publishing.publish import standing_rules
from config.i18n.listing import some_of
from projects.rules.sentences import PLAN_NAMES

LEVELS = ("error", "warning", "info", "success")
Findings = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Point:
    level: str
    text: str
    section: str  # of the review page


def review_warnings(run: Run, found: Findings) -> list[Point]:
    points = [*_standing(run, found), *_plans(run, found), *_answers(run, found)]
    return sorted(points, key=lambda point: LEVELS.index(point.level))


def _standing(run: Run, found: Findings) -> Iterator[Point]:
    if "proofs" not in found:
        yield Point("warning", _("The proofs have not been checked yet."), "proofs")
    elif found["proofs"]["holds"]:
        yield Point("success", _("The proofs check."), "proofs")
    else:
        yield Point("error", _("The proofs fail. This run cannot be published."), "proofs")
    if run.is_stale:
        yield Point("error", _("The project was corrected after this run."), "history")
    if standing_rules(run) != run.project.survey.rules:
        yield Point("warning", _("It does not follow the announced rules."), "differences")
    else:
        yield Point("success", _("It follows the announced rules."), "rules")
    if others := run.project.runs.count() - 1:
        text = ngettext(
            "%(count)s other run was made on this project.",
            "%(count)s other runs were made on this project.",
            others,
        )
        yield Point("info", text % {"count": others}, "history")
    if corrections := run.project.corrections.count():
        text = ngettext(
            "%(count)s correction was made after the survey opened.",
            "%(count)s corrections were made after the survey opened.",
            corrections,
        )
        yield Point("warning", text % {"count": corrections}, "history")


def _plans(run: Run, found: Findings) -> Iterator[Point]:
    if run.outcome.result["proportional_exists"]:
        yield Point("success", _("A plan exists that gives everyone a fair share."), "plans")
    else:
        yield Point("warning", _("No plan gives everyone a fair share."), "plans")
    for plan, losses in found.get("worse_off", {}).get("plans", {}).items():
        if losses:
            text = _("Under “%(plan)s”, these end worse off by their own values: %(owners)s.")
            owners = some_of([loss["old"] for loss in losses])
            yield Point("warning", text % {"plan": PLAN_NAMES[plan], "owners": owners}, "losses")


def _answers(run: Run, found: Findings) -> Iterator[Point]:
    answers = found.get("answers_review", {})
    unusual = [entry for entry in found.get("lying", {}).get("owners", ()) if entry["talked_up"]]
    if unusual:
        text = _("Worth a question: unusually high answers that raise a payment, from %(owners)s.")
        yield Point("warning", text % {"owners": some_of([e["owner"] for e in unusual])}, "lying")
    for level, text, owners in [
        ("warning", _("Did not answer: %(owners)s."), answers.get("silent")),
        ("warning", _("Extreme answers were scaled down: %(owners)s."), _of(answers, "scaled")),
        (
            "info",
            _("Answers were typed in or imported by staff: %(owners)s."),
            sorted(run.snapshot.staff_entered),
        ),
        (
            "info",
            _("What they say that they own differs from the records: %(owners)s."),
            _of(answers, "misstated"),
        ),
    ]:
        if owners:
            yield Point(level, text % {"owners": some_of(owners)}, "answers")


def _of(answers: dict[str, Any], part: str) -> list[str]:
    return [entry["owner"] for entry in answers.get(part, ())]
