"""One owner's answers, for an admin after the close."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.models import Project
from surveys.access.links import last_link
from surveys.answers.inspection import Inspection, inspect_answers
from surveys.answers.receipts import last_receipt
from surveys.answers.replies import limit_history
from surveys.questionnaire.pairs import offers, questions_of
from surveys.questionnaire.read_back import limit_words, read_back
from surveys.views.staff_pages import staff_page


@require_safe
@project_page
def owner_answers(request: StaffRequest, project: Project, owner_id: int) -> HttpResponse:
    owner = get_object_or_404(project.owners, pk=owner_id)
    found, rules = inspect_answers(project, request.user, owner), project.rules
    questions = questions_of(project)
    labels = {key: question.label for key, question in questions.items()}
    limits_in_force = {each.apartment: each for each in limit_history(owner.pk)}.values()
    page = page_of(request, found.history)
    has_left, latest = owner.is_former, last_link(owner)
    return staff_page(
        request,
        project,
        "owner_answers",
        owner=owner,
        has_left=has_left,
        receipt=last_receipt(owner),
        valuation=found.valuation,
        rows=[{"label": label, **_stages(found, key)} for key, label in labels.items()],
        replies=[
            {"reply": reply, "offers": offers(reply.comparison, questions, rules)}
            for reply in found.replies
        ],
        limits=[
            {
                "limit": limit,
                "words": limit_words(limit.kind, limit.amount, rules),
                "counts": limit in limits_in_force,
            }
            for limit in found.limits
        ],
        page=page,
        history=[
            {
                "answer": answer,
                "label": labels.get(answer.characteristic, answer.characteristic),
                "words": read_back(answer.theta, rules),
                "counts": not has_left and found.counting.get(answer.characteristic) == answer,
                "was_reset": answer.link_id not in (None, latest.pk),
            }
            for answer in page
        ],
    )


def _stages(found: Inspection, key: str) -> dict[str, Any]:
    row: dict[str, Any] = {"answer": found.counting.get(key), "premium": found.premiums.get(key)}
    if valuation := found.valuation:
        row["filled"] = key in valuation.filled
        for stage in ("raw", "adjusted", "normalised"):
            row[stage] = getattr(valuation, stage).get(key)
    return row
