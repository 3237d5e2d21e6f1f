"""The review's points about what owners answered."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from allocation.publishing.evidence.gathering import Evidence
from allocation.publishing.evidence.point import Findings, Point
from config.i18n.listing import some_of


def answer_points(evidence: Evidence, found: Findings) -> Iterator[Point]:
    tried = found.get("lying", {}).get("owners", ())
    if unusual := [entry for entry in tried if entry["talked_up"]]:
        text = _("Worth a question: unusually high answers that raise a payment, from %(owners)s.")
        gains = [entry["gain"] or 0 for entry in unusual]
        gains += [lie["at_stake"] for e in unusual for lie in e["lies"] if lie["talked_up"]]
        yield Point("warning", text % {"owners": some_of(_owners(unusual))}, "lying", max(gains))
    for level, text, owners, section in _groups(evidence, found.get("answers_review", {})):
        if owners:
            # If her answers are not what she wants, her payment is what she may come to regret.
            at_stake = max(abs(evidence.payments.get(owner, 0)) for owner in owners)
            yield Point(level, text % {"owners": some_of(owners)}, section, at_stake)


def _groups(
    evidence: Evidence, answers: dict[str, Any]
) -> Iterator[tuple[str, str, Sequence[str], str]]:
    yield "warning", _("Did not answer: %(owners)s."), answers.get("silent", ()), "answers"
    text = _("Extreme answers were scaled down: %(owners)s.")
    yield "warning", text, _owners(answers.get("scaled", ())), "answers"
    text = _("Stated a need that staff have not decided on: %(owners)s.")
    yield "warning", text, evidence.undecided_needs, "answers"
    text = _("Gave the same reply to every either-or question: %(owners)s.")
    yield "warning", text, [c.owner for c in evidence.either_or if c.is_all_alike], "either-or"
    text = _("Answers were typed in or imported by staff: %(owners)s.")
    yield "info", text, sorted(evidence.run.snapshot.staff_entered), "answers"
    text = _("What they say that they own differs from the records: %(owners)s.")
    yield "info", text, _owners(answers.get("misstated", ())), "answers"
    yield "info", _("Someone answered on behalf of %(owners)s."), evidence.helped, "answers"
    rounds = evidence.rounds
    at_limit = {limit.owner for limit in evidence.limits if limit.binds}
    binding = sorted(at_limit.union(rounds.limit_binds if rounds else ()))
    yield "info", _("A limit on payment binds for %(owners)s."), binding, "limits"
    if rounds and rounds.rounds:
        skipped = [set(record.skipped) for record in rounds.rounds]
        always = set.intersection(*skipped)
        yield "warning", _("Made no shortlist in any round: %(owners)s."), sorted(always), "rounds"
        sometimes = sorted(set.union(*skipped) - always)
        yield "info", _("Skipped a round: %(owners)s."), sometimes, "rounds"
        text = _("Get an apartment that was on none of their lists: %(owners)s.")
        yield "warning", text, rounds.not_listed, "rounds"
        typed = {key for r in rounds.rounds for keys in r.entered_by.values() for key in keys}
        text = _("Shortlists were typed in or imported by staff: %(owners)s.")
        yield "info", text, sorted(typed), "rounds"


def _owners(entries: Sequence[dict[str, Any]]) -> list[str]:
    return [entry["owner"] for entry in entries]
