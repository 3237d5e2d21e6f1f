"""An either-or question as two made-up apartments, for the screen and for paper."""

from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from projects import graded
from projects.inputs import Comparison
from projects.models import Project
from projects.rules import Rules
from surveys.questionnaire.degrees import degree
from surveys.questionnaire.questions import Question, question
from surveys.questionnaire.read_back import amount
from surveys.valuation import either_or

# With more than this for each characteristic, the questions would repeat.
CHOICES_A_CHARACTERISTIC = 4


class Feature(NamedTuple):
    name: str
    value: str
    has_more: bool
    picture: str


class Offer(NamedTuple):
    choice: str
    name: str
    features: list[Feature]
    price: str
    dearer_by: str


def offers(
    pair: either_or.Question | Comparison, questions: Mapping[str, Question], rules: Rules
) -> list[Offer]:
    """The cheaper apartment costs the price in the questions."""
    gap = rules.reference_price * pair.premium / 100
    sides = [("first", _("Apartment A"), 1, gap), ("second", _("Apartment B"), -1, 0)]
    differing = [(each, pair.difference.get(key, 0)) for key, each in questions.items()]
    return [
        Offer(
            choice,
            name,
            [_feature(each, sign * steps, rules) for each, steps in differing if steps],
            amount(rules.reference_price + added, rules),
            amount(sign * gap, rules) if sign * gap > 0 else "",
        )
        for choice, name, sign, added in sides
    ]


def questions_of(project: Project) -> dict[str, Question]:
    rules = project.rules
    return {each.key: question(each, rules) for each in project.characteristics.all()}


def steps_of(questions: Mapping[str, Question], rules: Rules) -> dict[str, float]:
    """The graded characteristics, with their steps."""
    steps = graded.steps(rules)
    return {key: steps.get(each.column, 1) for key, each in questions.items() if each.column}


def choice_count(rules: Rules, characteristics: int) -> int:
    return min(rules.either_or_questions, CHOICES_A_CHARACTERISTIC * characteristics)


def paper_pairs(project: Project, questions: Mapping[str, Question]) -> list[either_or.Question]:
    """The set that the survey opened with, since forms may have been printed since."""
    if not project.is_draft and (stored := project.survey.paper_pairs):
        return [either_or.Question(**each) for each in stored]
    rules = project.rules
    if not (count := choice_count(rules, len(questions))):
        return []
    return either_or.paper_questions(list(questions), steps_of(questions, rules), count)


def _feature(asked: Question, steps: float, rules: Rules) -> Feature:
    if asked.column:
        name, value = degree(asked.column, max(steps, 0) * graded.steps(rules).get(asked.column, 1))
    else:
        name, value = asked.label, _("Yes") if steps > 0 else _("No")
    return Feature(name, value, steps > 0, asked.picture)
