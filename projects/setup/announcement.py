"""The rules as owners are told them."""

from projects.models import Project
from projects.promises.own_terms import describe_own_terms
from projects.rules.sentences import describe_rules


def announced_sentences(project: Project) -> list[str]:
    """The common rules, and that some owners have terms of their own, if any have."""
    with_terms = project.old_apartments.exclude(
        pinned="", max_payment=None, min_added_area=None, min_floors_up=None, requires=[]
    )
    units = (apartment.to_unit() for apartment in with_terms.select_related("owner"))
    return [*describe_rules(project.rules), *describe_own_terms(units)]
