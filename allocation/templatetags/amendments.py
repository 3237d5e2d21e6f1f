"""Tags by which the result pages and the review show what has changed."""

from typing import Any

from django import template

from allocation.amendments import record
from allocation.amendments.before_and_after import her_changes
from allocation.amendments.replacement import preview_replacement
from allocation.models import Run
from allocation.publishing.publish import current_publication
from projects.rules.sentences import PLAN_NAMES

register = template.Library()
register.simple_tag(her_changes)
register.simple_tag(record.head, name="record_fingerprint")


@register.simple_tag
def replacements(run: Run, plan: str = "") -> list[dict[str, Any]]:
    """What publishing this plan, or each of the run's, would do to the result in force."""
    in_force = current_publication(run.project)
    if in_force is None or in_force.run_id == run.pk:
        return []
    return [
        {"plan": key, "name": PLAN_NAMES[key], "change": preview_replacement(in_force, run, key)}
        for key in run.outcome.result["plans"]
        if plan in ("", key)
    ]
