"""All the evidence on one run, each part read once. It is for admins alone."""

from collections import defaultdict
from functools import cached_property
from typing import Any

from allocation.models import Run
from allocation.publishing.evidence.access import AccessEvent, access_events
from allocation.publishing.evidence.limits import RunLimit, run_limits
from allocation.publishing.publish import standing_rules
from allocation.rounds.evidence import RoundEvidence, round_evidence
from projects.accounts.models import User
from projects.history import audit
from projects.promises.own_terms import terms_of
from surveys.answers.conduct import EitherOrConduct, answered_by_helpers, either_or_conduct
from surveys.answers.needs import needs_of
from surveys.models import Need


class Evidence:
    """`plan` is the one that would be published: by default, the one that binds."""

    def __init__(self, run: Run, plan: str = "") -> None:
        self.run, self.project = run, run.project
        self.plan = plan or standing_rules(run).binding_plan

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        return self.run.outcome.result["plans"][self.plan]["rows"]

    @cached_property
    def payments(self) -> dict[str, float]:
        """Each owner's total. Above zero, she receives it."""
        totals: dict[str, float] = defaultdict(float)
        for row in self.rows:
            totals[row["owner"]] += float(row["payment"])
        return dict(totals)

    @cached_property
    def own_terms(self) -> list[dict[str, Any]]:
        """From the snapshot, so that none waits for the analysis that prices it."""
        units = self.run.snapshot.inputs.old
        return [{"old": u.id, "owner": u.owner, **terms} for u in units if (terms := terms_of(u))]

    @cached_property
    def access(self) -> list[AccessEvent]:
        return access_events(self.project)

    @cached_property
    def limits(self) -> list[RunLimit]:
        return run_limits(self.run, self.plan)

    @cached_property
    def either_or(self) -> list[EitherOrConduct]:
        """Those whose replies are all alike come first."""
        return sorted(either_or_conduct(self.project).values(), key=lambda c: not c.is_all_alike)

    @cached_property
    def helped(self) -> list[str]:
        return sorted(answered_by_helpers(self.project))

    @cached_property
    def rounds(self) -> RoundEvidence | None:
        return round_evidence(self.run)

    @cached_property
    def undecided_needs(self) -> list[str]:
        needs = needs_of(self.project).filter(status=Need.Status.WAITING)
        return sorted(set(needs.values_list("owner__key", flat=True)))

    @cached_property
    def what_ifs_seen(self) -> list[int]:
        """The numbers of the what-if runs of which a manager saw each owner's payment."""
        views = audit.entries(self.project).filter(action="run.what_if_viewed")
        seen = {entry.details["run"] for entry in views}
        if not self.project.way:
            # Launching leads to the results, and release 1.0.0 logged no manager's look.
            done = self.project.runs.filter(is_what_if=True, status=Run.Status.DONE)
            seen.update(
                done.filter(launched_by__role=User.Role.MANAGER).values_list("number", flat=True)
            )
        return sorted(seen)

    @cached_property
    def terms_changed(self) -> bool:
        changes = audit.entries(self.project).filter(action="terms.changed")
        return changes.filter(at__gt=self.project.opened_at).exists()
