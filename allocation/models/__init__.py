from allocation.models.amendments import Amendment, AmendmentDecision, Consent
from allocation.models.job import Job
from allocation.models.objections import Acceptance, Objection, Reply
from allocation.models.review import Decision, Publication, StoredStatement, Submission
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
    "Publication",
    "Reply",
    "Run",
    "RunOutcome",
    "Signature",
    "Snapshot",
    "StoredStatement",
    "Submission",
]
