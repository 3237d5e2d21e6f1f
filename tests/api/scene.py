"""A made-up project with one of everything, so that every route has something real to reach."""

import re
from contextlib import contextmanager
from functools import cached_property

from django.core.files.base import ContentFile
from django.db import transaction

from allocation.publishing import objections
from allocation.runs.launch import launch_run
from projects.accounts.api_tokens import create_token
from projects.floor_plans.attaching import attach_floor_plan
from projects.setup.characteristics import add_own_characteristic
from projects.uploads.staging import stage_upload
from surveys.access.links import live_link
from surveys.answers.need_decisions import enter_need
from surveys.lifecycle import open_survey
from tests import factories
from tests.allocation import stages
from tests.allocation.amendments.steps import agree, propose
from tests.allocation.rounds import steps
from tests.projects.floor_plans.samples import PDF

STAGES = ("draft", "open", "published")
FILES = {
    "old": b"id,area,floor,rooms,price\nO1,66,1,3,1600000\n",
    "new": b"id,area,floor,rooms,price\nN1,92,2,4,2430000\n",
    "answers": b"owner,balcony\nO4,5\n",
    "comparisons": b"owner,balcony,premium,choice\nO4,1,2,first\n",
}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class Scene:
    """Once published: run 1 is in force and objected to, 2 is in review and 3 is queued."""

    def __init__(self, stage, manager, admin):
        self.project = project = factories.make_project(manager, spare=1)
        self.manager, self.admin = manager, admin
        self.colleague = factories.make_user("colleague@example.org")
        project.members.add(self.colleague)
        self.owner = project.owners.get(key="O1")
        self.own = add_own_characteristic(project, manager, "sea", {"en": {"label": "Sea"}})
        for apartment in (*project.old_apartments.all(), *project.new_apartments.all()):
            apartment.characteristics["sea"] = apartment.floor > 2
            apartment.save()
        project.new_apartments.update(apartment_type="A")
        floor_plan = attach_floor_plan(project, manager, ContentFile(PDF), apartment_type="A")
        self.parts = {
            "floor_plan_id": floor_plan.pk,
            "project_id": project.pk,
            "user_id": self.colleague.pk,
            "owner_id": self.owner.pk,
            "owner_pk": self.owner.pk,
            "contact_id": self.owner.contacts.get().pk,
            "characteristic_id": self.own.pk,
            "extension": "csv",
            "key": "balcony",
            "token": "spent",
            "address": "nowhere/",
        }
        if stage == "open":
            open_survey(project, manager)
            for owner in project.owners.exclude(key="O4"):
                stages.answer(owner)
        elif stage == "published":
            self._publish(manager, admin)
        if stage != "draft":
            link = live_link(self.owner)
            self.parts["secret"], self.device_token = link.secret, link.device_token
            self.parts["need_id"] = enter_need(project, manager, self.owner, "no_stairs").pk
        self.apartments = {
            "old": project.old_apartments.get(key="O1").pk,
            "new": project.new_apartments.get(key="N1").pk,
        }
        if stage == "published":
            # Nobody's, so that no link opens its floor plan without a code.
            (unused,) = project.runs.get(number=1).outcome.result["unused"]
            self.apartments["unused"] = project.new_apartments.get(key=unused).pk
        self.tokens = {user: create_token(user, "Spare")[0].pk for user in (manager, admin)}
        self.uploads = {
            (user, kind): stage_upload(project, user, kind, ContentFile(content, "a.csv")).pk
            for user in (manager, admin)
            for kind, content in FILES.items()
        }

    def _publish(self, manager, admin):
        stages.closed(self.project, manager, silent=["O4"])
        stages.published(self.project, manager, admin)
        objection = objections.object_to_result(self.project.owners.get(key="O1"), 1, "Too dear.")
        agree(self.project, propose(self.project, manager, "swap", "O1", other="O2"))
        stages.submitted(self.project, manager)
        launch_run(self.project, manager)
        self.parts.update(number=1, plan="min_envy", objection_id=objection.pk)

    @cached_property
    def in_round(self):
        """The parts of a second project, whose round 2 is open. One device knows both O1s."""
        project = factories.closed_tower(self.manager, "price_list", owners=3)
        steps.held(project, self.manager)
        round = steps.opened(project, self.manager)
        link = live_link(project.owners.get(key="O1"))
        steps.listed(link, "N2", "N1")
        link.device_token = self.device_token
        link.save()
        file = ContentFile(b"owner,choices\nO2,N1;N3\n", "a.csv")
        for user in (self.manager, self.admin):
            self.uploads[user, "shortlists"] = stage_upload(project, user, "shortlists", file).pk
        ids = {"project_id": project.pk, "owner_id": link.owner_id, "round_number": round.number}
        return ids | {"secret": link.secret}

    def parts_of(self, template, user):
        """A value for each `{name}`, or None if this stage has no such thing.

        Tokens and uploads are the user's own if she has any, and otherwise the manager's.
        """
        holder = user if user in self.tokens else self.manager
        side = "new" if "new-apartments" in template else "old"
        imported = re.search("(answers|comparisons)/import", template)
        upload = self.uploads[holder, imported[1] if imported else side]
        known = self.parts | {
            "token_id": self.tokens[holder],
            "upload_id": upload,
            "apartment_id": self.apartments[side],
            "kind": "practice" if "analyses" in template else "old",
        }
        if "/floor-plan/" in template:
            if "unused" not in self.apartments:
                return None
            known["apartment_id"] = self.apartments["unused"]
        if "/amendments/new/" in template:
            known["kind"] = "swap"
        known["pk"] = next(
            value
            for mark, value in [
                ("/upload/", upload),
                ("/import/", upload),
                ("/contacts/", known["contact_id"]),
                ("/characteristics/", self.own.pk),
                ("/owners/", self.owner.pk),
                ("", known["apartment_id"]),
            ]
            if mark in template
        )
        if re.search("/(rounds?|shortlist)/", template):
            if "secret" not in self.parts:
                return None
            known |= self.in_round | {"pk": self.uploads[holder, "shortlists"]}
        names = re.findall(r"{(\w+)}", template)
        return {name: known[name] for name in names} if known.keys() >= set(names) else None

    def address(self, template, user):
        parts = self.parts_of(template, user)
        if template == "/o/{secret}/result/" and not self.project.published_at:
            return None
        return None if parts is None else template.format(**parts)
