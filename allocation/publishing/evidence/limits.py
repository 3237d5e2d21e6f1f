"""Each old apartment's limit on payment in a run: who set it, and whether it binds."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from allocation.computation.figures import forgiven
from allocation.models import Run
from projects.promises.limits import payment_limits
from surveys.answers.conduct import stated_limits

SOURCES = {
    "own": _("Stated by the owner"),
    "default": _("The announced default"),
    "row": _("A cap that staff set"),
    "common": _("The common cap"),
}


@dataclass(frozen=True)
class RunLimit:
    old: str
    owner: str
    amount: float | None  # None is the owner's choice of no limit
    source: str
    entered_by: str | None  # the member of staff who typed it in or imported it
    binds: bool  # her bill is at the limit

    @property
    def source_label(self) -> str:
        return str(SOURCES[self.source])


def run_limits(run: Run, plan: str) -> list[RunLimit]:
    """Those that bind in this plan come first. An apartment with no limit at all is left out."""
    inputs, result = run.snapshot.inputs, run.outcome.result
    limits, slack = payment_limits(inputs, run.rules), forgiven(run.rules.decimals)
    entered_by = {each.apartment: each.entered_by for each in stated_limits(run.project)}
    in_rounds = run.project.rounds.filter(shortlists__states_limit=True).order_by("shortlists__pk")
    entered_by.update(
        in_rounds.values_list("shortlists__apartment", "shortlists__entered_by__email")
    )
    found = []
    for row in result["plans"][plan]["rows"]:
        limit, source = limits[row["old"]]
        amount = result["auto_cap"] if limit == "auto" else limit
        if amount is not None or source == "own":
            staff = entered_by.get(row["old"]) if source == "own" else None
            binds = amount is not None and -float(row["payment"]) >= amount - slack
            found.append(RunLimit(row["old"], row["owner"], amount, source, staff, binds))
    return sorted(found, key=lambda limit: not limit.binds)
