from allocation.models.amendments import Amendment, AmendmentDecision, Consent
from allocation.models.job import Job
from allocation.models.objections import Acceptance, Objection, Reply
from allocation.models.review import Decision, Publication, StoredStatement, Submission
from allocation.models.rounds import Pricing, Round, Shortlist
from allocation.models.run import Analysis, Findings, Run, RunOutcome, Snapshot
from allocation.models.signatures import Signature

__all__ = [
    "Acceptance",
    "Amendment",
    "AmendmentDecision",
    "Analysis",
    "Consent",
    "Decision",
    "Findings",
    "Job",
    "Objection",
    "Pricing",
    "Publication",
    "Reply",
    "Round",
    "Run",
    "RunOutcome",
    "Shortlist",
    "Signature",
    "Snapshot",
    "StoredStatement",
    "Submission",
]
