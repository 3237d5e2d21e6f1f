"""A finished run's bundle, whose fingerprint owners hold on paper."""

import hashlib
import json

from django.utils.translation import gettext as _

from allocation.computation.bundle import bundle_of_json
from allocation.models import Run
from projects.access import require_answers_access
from projects.accounts.models import User
from projects.history import audit
from projects.refusal import Refusal


def bundle_bytes(run: Run) -> bytes:
    outcome, snapshot = run.outcome, run.snapshot
    inputs, proofs = json.loads(snapshot.inputs_json), json.loads(outcome.proofs_json)
    bundle = bundle_of_json(inputs, run.chosen_rules, snapshot.seed, outcome.result, proofs)
    return json.dumps(bundle, sort_keys=True, separators=(",", ":")).encode()


def bundle_hash(run: Run) -> str:
    return hashlib.sha256(bundle_bytes(run)).hexdigest()


def export_bundle(run: Run, actor: User) -> bytes:
    require_answers_access(actor, run.project)
    require_done(run)
    audit.record(run.project, actor, "bundle.exported", run=run.number)
    return bundle_bytes(run)


def require_done(run: Run) -> None:
    if not run.is_done:
        raise Refusal(_("Run %(number)s has no results.") % {"number": run.number})
