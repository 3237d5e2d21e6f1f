"""The chained record of approved amendments, which the verifier checks against the bundle."""

import hashlib
import json
from datetime import datetime
from typing import Any

from allocation.amendments.deals import approved_amendments
from allocation.amendments.terms import developers_part, written
from allocation.models import Amendment, Publication

FORMAT = 1


def digest(content: dict[str, Any]) -> str:
    text = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def head(publication: Publication) -> str:
    """The record's fingerprint."""
    last = approved_amendments(publication).last()
    return last.decision.hash if last else digest(_start(publication))


def next_entry(amendment: Amendment, agreed: list[str], at: datetime) -> dict[str, Any]:
    publication = amendment.publication
    entry = {
        "number": approved_amendments(publication).count() + 1,
        "kind": amendment.kind,
        "approved_at": at.isoformat(timespec="seconds"),
        "changes": amendment.changes,
        "developer": written(developers_part(amendment), publication.run.rules.decimals),
        "area": None if amendment.area is None else str(amendment.area),
        "agreed": sorted(agreed),
        "previous": head(publication),
    }
    return entry | {"hash": digest(entry)}


def record_bytes(publication: Publication) -> bytes:
    start = _start(publication)
    entries = [json.loads(a.decision.entry_json) for a in approved_amendments(publication)]
    record = {"amendments": entries, "head": entries[-1]["hash"] if entries else digest(start)}
    return json.dumps(start | record, indent=1, sort_keys=True).encode()


def _start(publication: Publication) -> dict[str, Any]:
    return {"format": FORMAT, "bundle_hash": publication.bundle_hash, "plan": publication.plan}
