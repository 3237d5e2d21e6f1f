from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from projects.floor_plans import views as floor_plans
from projects.uploads.apartments import ApartmentPreview
from projects.views import (
    apartment_edits,
    apartment_lists,
    characteristics,
    copying,
    history,
    owners,
    project_list,
    rules,
    settings,
    terms,
)
from projects.views.uploads import FileKind, upload_routes

app_name = "projects"
PROJECT = "projects/<int:project_id>/"
OWN = f"{PROJECT}characteristics/own/"
FLOOR_PLAN = f"{PROJECT}floor-plans/<int:floor_plan_id>/"
CONTACTS = f"{PROJECT}owners/<int:owner_pk>/contacts/"


def _apartment_routes(side: str, upload_title: object) -> list[URLPattern]:
    prefix, known = f"{PROJECT}{side}-apartments/", {"side": side}
    kind = FileKind(
        key=side,
        title=upload_title,
        preview=ApartmentPreview,
        route=f"projects:upload_{side}",
        done_route=f"projects:{side}_apartments",
        tab=side,
        guide="projects/parts/apartment_guide.html",
    )
    return [
        path(prefix, apartment_lists.apartment_list, known, name=f"{side}_apartments"),
        path(f"{prefix}export.<str:extension>", apartment_lists.export, known, f"export_{side}"),
        path(f"{prefix}add/", apartment_edits.edit, known, name=f"add_{side}"),
        path(f"{prefix}<int:pk>/", apartment_edits.edit, known, name=f"edit_{side}"),
        path(f"{prefix}<int:pk>/delete/", apartment_edits.delete, known, name=f"delete_{side}"),
        *upload_routes(f"{prefix}upload/", kind),
    ]


urlpatterns = [
    path("", project_list.project_list, name="list"),
    path("log/", history.installation_log, name="installation_log"),
    path("projects/new/", project_list.create, name="create"),
    path(f"{PROJECT}characteristics/", characteristics.pick, name="characteristics"),
    path(OWN, characteristics.word, name="add_characteristic"),
    path(f"{OWN}<int:pk>/", characteristics.word, name="edit_characteristic"),
    path(f"{OWN}<int:pk>/delete/", characteristics.delete, name="delete_characteristic"),
    *_apartment_routes("old", _("Upload the old apartments")),
    *_apartment_routes("new", _("Upload the new apartments")),
    path(f"{PROJECT}old-apartments/<int:pk>/owner/", apartment_edits.hand_over, name="hand_over"),
    path(f"{PROJECT}floor-plans/", floor_plans.floor_plans, name="floor_plans"),
    path(FLOOR_PLAN, floor_plans.floor_plan_file, name="floor_plan"),
    path(f"{FLOOR_PLAN}remove/", floor_plans.remove, name="remove_floor_plan"),
    path(f"{PROJECT}owners/", owners.owner_list, name="owners"),
    path(f"{PROJECT}owners/<int:pk>/", owners.owner_page, name="owner"),
    path(f"{CONTACTS}add/", owners.edit_contact, name="add_contact"),
    path(f"{CONTACTS}<int:pk>/", owners.edit_contact, name="edit_contact"),
    path(f"{CONTACTS}<int:pk>/delete/", owners.delete_contact, name="delete_contact"),
    path(f"{PROJECT}rules/", rules.rules, name="rules"),
    path(f"{PROJECT}copy/", copying.copy, name="copy"),
    path(f"{PROJECT}settings/", settings.settings, name="settings"),
    path(f"{PROJECT}terms/", terms.terms, name="terms"),
    path(f"{PROJECT}managers/add/", settings.add_member, name="add_member"),
    path(f"{PROJECT}managers/<int:user_id>/remove/", settings.remove_member, name="remove_member"),
    path(f"{PROJECT}delete/", settings.delete, name="delete"),
    path(f"{PROJECT}corrections/", history.corrections, name="corrections"),
    path(f"{PROJECT}log/", history.project_log, name="log"),
]
