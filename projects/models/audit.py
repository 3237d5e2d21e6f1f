"""The audit log: a hash chain for each project, and one for the installation."""

import hashlib
import json
from datetime import UTC
from typing import Any

from django.db import models

from projects.models.permanent import PermanentRecord


class AuditChain(models.Model):
    """A chain's end, kept apart so that cutting off its last entries shows too."""

    # No foreign key: the log of a deleted draft stays. Zero is the installation's chain.
    project_number = models.BigIntegerField(unique=True)
    length = models.PositiveIntegerField(default=0)
    head = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.head


class AuditEntry(PermanentRecord):
    chain = models.ForeignKey(AuditChain, models.PROTECT, related_name="entries")
    number = models.PositiveIntegerField()
    at = models.DateTimeField()
    actor = models.CharField(max_length=300)
    action = models.CharField(max_length=60)
    # Text, since PostgreSQL rewrites JSON and the hash is over these very characters.
    details_json = models.TextField()
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["chain", "number"], name="no_forked_chain")]

    def __str__(self) -> str:
        return f"{self.number} {self.action}"

    @property
    def details(self) -> dict[str, Any]:
        return json.loads(self.details_json)

    def hash_after(self, previous_hash: str) -> str:
        at = self.at.astimezone(UTC).isoformat(timespec="milliseconds")
        parts = [previous_hash, self.number, at, self.actor, self.action, self.details_json]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()
