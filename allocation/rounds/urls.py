from django.urls import URLPattern, URLResolver, include, path
from django.utils.translation import gettext_lazy as _

from allocation.rounds.floor_plans import owner_floor_plan
from allocation.rounds.importing import ShortlistPreview
from allocation.rounds.owner import views as owner
from allocation.views import paper_lists, rounds
from projects.views.uploads import FileKind, upload_routes

SHORTLISTS = FileKind(
    key="shortlists",
    title=_("Import shortlists"),
    preview=ShortlistPreview,
    route="allocation:import_shortlists",
    done_route="allocation:rounds",
    tab="rounds",
    guide="allocation/rounds/import_guide.html",
)

one_round = [
    path("", rounds.round_detail, name="round"),
    path("state/", rounds.state, name="round_state"),
    path("close/", rounds.close_round, name="close_round"),
    path("deadline/", rounds.deadline, name="round_deadline"),
    path("remind/", rounds.remind, name="round_remind"),
    path("retry/", rounds.retry, name="retry_round"),
    path("withdraw/", rounds.withdraw, name="withdraw_round"),
    path("owners/<int:owner_id>/", paper_lists.owner_lists, name="owner_lists"),
    path("owners/<int:owner_id>/paper/", paper_lists.paper_list, name="paper_list"),
    path("owners/<int:owner_id>/type-in/", paper_lists.type_in, name="type_in_list"),
]
staff: list[URLPattern | URLResolver] = [
    path("", rounds.latest_round, name="rounds"),
    path("open/", rounds.open_round, name="open_round"),
    *upload_routes("import/", SHORTLISTS),
    path("<int:round_number>/", include(one_round)),
]
owners = [
    path("round/", owner.join, name="owner_round"),
    path("shortlist/", owner.shortlist, name="owner_shortlist"),
    path("shortlist/compare/", owner.compare, name="owner_compare"),
    path("floor-plan/<int:apartment_id>/", owner_floor_plan, name="owner_floor_plan"),
]
urlpatterns = [
    path("projects/<int:project_id>/rounds/", include(staff)),
    path("o/<slug:secret>/", include(owners)),
]
