"""Receipts: short codes by which an owner can tell that her answers were the ones used."""

import hmac
import json

from projects.first_format import extensions
from projects.inputs import OwnerAnswers
from projects.models import Owner, Project
from surveys.models import Response
from surveys.models.links import READABLE

GROUPS, GROUP_LENGTH = 3, 4


def receipt(project: Project, answers: OwnerAnswers) -> str:
    # Adding zero makes 5 and 5.0, and 0.0 and -0.0, the same answer.
    theta = {key: value + 0.0 for key, value in answers.theta.items()}
    covered: list[object] = [answers.owner, theta, answers.has]
    if later := extensions(answers):
        covered.append(json.loads(json.dumps(later), parse_int=float, parse_float=_plain_float))
    return keyed_code(project, json.dumps(covered, sort_keys=True))


def keyed_code(project: Project, text: str) -> str:
    """Keyed with a secret of the opened project, so that nobody can try answers against it."""
    digest = hmac.digest(project.survey.receipt_key.encode(), text.encode(), "sha256")
    letters = "".join(READABLE[byte % len(READABLE)] for byte in digest).upper()
    return "-".join(letters[i * GROUP_LENGTH : (i + 1) * GROUP_LENGTH] for i in range(GROUPS))


def last_receipt(owner: Owner) -> str | None:
    """The receipt that she was last given."""
    return Response.objects.filter(owner=owner).values_list("receipt", flat=True).first() or None


def _plain_float(text: str) -> float:
    return float(text) + 0.0
