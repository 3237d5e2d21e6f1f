"""Leading a manager through the set-up, from each page to the next."""

from typing import Any

from django.db.models import Manager
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.models import Project


def next_step(project: Project, tab: str) -> dict[str, str] | None:
    """The link to show on a draft's page once that page's own step is done."""
    if not project.is_draft:
        return None
    steps: dict[str, tuple[Manager[Any], str, str]] = {
        "old": (project.old_apartments, "upload_old", _("Next: upload the old apartments")),
        "new": (project.new_apartments, "upload_new", _("Next: upload the new apartments")),
        "characteristics": (
            project.characteristics,
            "characteristics",
            _("Next: pick the characteristics"),
        ),
    }
    to_do = {name: step[1:] for name, step in steps.items() if not step[0].exists()}
    if tab in to_do:
        return None
    route, label = next(iter(to_do.values()), ("rules", _("Next: check the rules")))
    return {"url": reverse(f"projects:{route}", args=[project.pk]), "label": label}
