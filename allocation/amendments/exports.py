"""The record of amendments as a file, and a replacement's differences as a table."""

from django.utils.translation import gettext as _

from allocation.amendments.proposing import require_publication
from allocation.amendments.record import record_bytes
from allocation.amendments.replacement import Replacement, preview_replacement
from allocation.models import Run
from allocation.runs.bundles import require_done
from allocation.runs.visibility import require_deals
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.spreadsheets import writing

HEADER = ["old", "owner", "name", "new_before", "payment_before", "new_after", "payment_after"]


def export_record(project: Project, actor: User) -> bytes:
    publication = require_publication(project)
    audit.record(project, actor, "amendments.exported", publication=publication.number)
    return record_bytes(publication)


def replacement_by(run: Run, actor: User, plan: str) -> Replacement:
    require_done(run)
    require_deals(run, actor)
    if plan not in run.outcome.result["plans"]:
        raise Refusal(_("This run has no such plan."))
    return preview_replacement(require_publication(run.project), run, plan)


def replacement_csv(run: Run, actor: User, plan: str) -> bytes:
    rows = [
        [
            each.old,
            *((each.owner.key, each.owner.name) if each.owner else (None, None)),
            *((each.before.new, each.before.payment) if each.before else (None, None)),
            *((each.after.new, each.after.payment) if each.after else (None, None)),
        ]
        for each in replacement_by(run, actor, plan).differences
    ]
    audit.record(run.project, actor, "plans.exported", run=run.number, format="csv", plan=plan)
    return writing.to_csv(HEADER, rows)
