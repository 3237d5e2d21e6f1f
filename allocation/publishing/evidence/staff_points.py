"""The review's points about what staff did."""

from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from allocation.publishing.evidence.access import Sign
from allocation.publishing.evidence.gathering import Evidence
from allocation.publishing.evidence.point import Findings, Point
from config.i18n import figures
from config.i18n.listing import some_of


def staff_points(evidence: Evidence, found: Findings) -> Iterator[Point]:
    if evidence.own_terms:
        yield _own_terms(evidence, found)
    if evidence.access:
        yield Point("warning", _access(evidence), "access", is_unmeasured=True)
    if owners := [limit.owner for limit in evidence.limits if limit.binds and limit.entered_by]:
        text = _("Staff entered limits that hold down the bills of %(owners)s.")
        yield Point("warning", text % {"owners": some_of(owners)}, "limits", is_unmeasured=True)
    if evidence.terms_changed:
        text = _("The terms of payments or objections were changed after the survey opened.")
        yield Point("warning", text, "history", is_unmeasured=True)
    if corrections := evidence.project.corrections.count():
        text = ngettext(
            "%(count)s correction was made after the survey opened.",
            "%(count)s corrections were made after the survey opened.",
            corrections,
        )
        yield Point("warning", text % {"count": corrections}, "history", is_unmeasured=True)
    if seen := len(evidence.what_ifs_seen):
        text = ngettext(
            "A manager saw every payment of %(count)s what-if run, which hints at private values.",
            "A manager saw every payment of %(count)s what-if runs, which hints at private values.",
            seen,
        )
        yield Point("warning", text % {"count": seen}, "history")
    if others := evidence.project.runs.count() - 1:
        text = ngettext(
            "%(count)s other run was made on this project.",
            "%(count)s other runs were made on this project.",
            others,
        )
        yield Point("info", text % {"count": others}, "history")


def _own_terms(evidence: Evidence, found: Findings) -> Point:
    priced = found.get("own_terms", {})
    owners = [row["owner"] for row in priced.get("rows") or evidence.own_terms]
    text = _("Staff set a pin, a cap or a promise for %(owners)s.")
    sentences = [text % {"owners": some_of(list(dict.fromkeys(owners)))}]
    tried = [row for row in priced.get("rows", ()) if row["effect"]]
    effects = [row["effect"] for row in tried]
    if together := priced.get("together"):
        effects.append(together)
    currency = evidence.run.rules.currency
    if tried and (gain := tried[0]["effect"]["gain"]) >= 1:
        text = _("The gain for %(owner)s is %(gain)s.")
        sentences.append(text % {"owner": tried[0]["owner"], "gain": figures.money(gain, currency)})
    if together and together["cost"] >= 1:
        text = _("It costs the other owners %(cost)s in all.")
        sentences.append(text % {"cost": figures.money(together["cost"], currency)})
    stakes = [abs(row["effect"]["gain"]) for row in tried]
    at_stake = max([*stakes, *(effect["largest_cost"] for effect in effects)], default=0.0)
    is_whole = len(tried) == len(evidence.own_terms)
    if is_whole and at_stake < 1:
        return Point("info", " ".join([*sentences, _("That changes nobody's deal.")]), "own-terms")
    return Point("warning", " ".join(sentences), "own-terms", at_stake, not is_whole)


def _access(evidence: Evidence) -> str:
    """An owner with several signs is named first, so that a long list cannot hide her."""
    pairs = dict.fromkeys((event.owner, event.sign) for event in evidence.access)
    signs = Counter(owner for owner, _sign in pairs)
    ranked = [owner for owner, _count in signs.most_common()]
    sentences = [_("Check that these owners answered for themselves.")]
    for sign in Sign:
        if owners := [owner for owner in ranked if (owner, sign) in pairs]:
            sentences.append(f"{sign.label}: {some_of(owners)}.")
    return " ".join(sentences)
