"""The demo's price list: its first round has closed, and its second is half way."""

from django.core.files.base import ContentFile

from allocation.computation.simulation import Assumptions, SimulatedOwners, made_up_tower
from allocation.demo.floor_plan import made_up_floor_plan
from allocation.demo.towers import answer_survey, far_deadline, store_tower
from allocation.models import Round
from allocation.rounds import lifecycle
from allocation.rounds.counting import replies_in
from allocation.rounds.owner import saving
from allocation.tasks import solve_prices
from projects.accounts.models import User
from projects.floor_plans.attaching import attach_floor_plan
from projects.models import Project
from projects.setup.stored_inputs import apartment_inputs
from surveys.access.links import live_link
from surveys.lifecycle import close_survey, open_survey

IN_ROUND = "Sample: price list, round 2"
OWNERS = 36
# Nobody has a limit before the second round: a search under limits would hold up the demo's start.
ASSUMED = Assumptions(absent=0.1)
FIRST_OWNERS_LIMIT = 300_000.0


def make_project_in_round(manager: User, code: str, owners: int = OWNERS) -> Project:
    tower = made_up_tower(owners, seed=3)
    project = store_tower(IN_ROUND, manager, tower, Project.Way.PRICE_LIST)
    for kind, rooms in dict(project.new_apartments.values_list("apartment_type", "rooms")).items():
        plan = ContentFile(made_up_floor_plan(max(int(rooms) - 1, 1)))
        attach_floor_plan(project, manager, plan, apartment_type=kind)
    simulated = SimulatedOwners(apartment_inputs(project), project.rules, ASSUMED, seed=3)
    open_survey(project, manager)
    answer_survey(project, simulated.surveyed(questions=4), code)
    close_survey(project, manager)
    lifecycle.close_round(_listed_round(project, manager, simulated, slice(None)), manager)
    _listed_round(project, manager, simulated, slice(owners // 2, None))
    first = project.old_apartments.select_related("owner")[0]
    saving.save_limit(live_link(first.owner), first.key, FIRST_OWNERS_LIMIT)
    return project


def _listed_round(project: Project, manager: User, simulated: SimulatedOwners, who: slice) -> Round:
    """The samples load before any worker starts, so this does a worker's work."""
    round = lifecycle.open_round(project, manager, far_deadline())
    solve_prices(round.pricing_id)
    round.refresh_from_db()
    shown = replies_in(round).as_input(round)
    lists = simulated.shortlisted(shown.prices, shown.credits, round.number).shortlists
    for old in list(project.old_apartments.select_related("owner"))[who]:
        edit = saving.starting_from(lists.get(old.key, []))
        saving.edit_list(live_link(old.owner), old.key, round.pricing_id, edit)
    return round
