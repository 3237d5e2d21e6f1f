from allocation.models.job import Job
from allocation.models.objections import Acceptance, Objection, Reply
from allocation.models.review import Decision, Publication, Submission
from allocation.models.run import Analysis, Findings, Run, RunOutcome, Snapshot

__all__ = [
    "Acceptance",
    "Analysis",
    "Decision",
    "Findings",
    "Job",
    "Objection",
    "Publication",
    "Reply",
    "Run",
    "RunOutcome",
    "Snapshot",
    "Submission",
]
