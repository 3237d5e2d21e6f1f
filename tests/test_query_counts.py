"""No page makes more queries for a larger project. Every route is tried, at every stage."""

import pytest
from django.core.files.base import ContentFile
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import get_resolver, reverse

from allocation.benchmark.site.files import made_up_files
from allocation.publishing import acceptances, objections, publish, review
from projects.history.corrections import changing
from projects.models import Characteristic, Contact
from projects.uploads.staging import stage_upload
from surveys.access.links import live_link
from surveys.lifecycle import close_survey, open_survey
from surveys.mail.invitations import invite, project_messages
from tests import factories
from tests.allocation import stages
from tests.conftest import signed_in

SMALL, LARGE = 1, 2
OWNERS_A_STEP = 4
APPS = ("accounts", "projects", "surveys", "allocation")


class Life:
    """A project in which everything that a page may list grows with `size`."""

    def __init__(self, size):
        self.size = size
        self.admin = factories.make_user("admin@example.org", role="admin")
        managers = [factories.make_user(f"manager{n}@example.org") for n in range(2 * size)]
        self.manager = managers[0]
        for _ in range(size):
            self.project = factories.make_project(self.manager, OWNERS_A_STEP * size, spare=size)
        self.project.members.add(*managers)
        self.owner = self.project.owners.earliest("pk")
        for number in range(size):
            Contact.objects.create(owner=self.owner, email=f"heir{number}@example.org")
        self.own = Characteristic.objects.filter(project=self.project).last()
        self.uploads = {}

    def draft(self):
        for kind, content in made_up_files(OWNERS_A_STEP * self.size).items():
            file = ContentFile(content, name=f"{kind}.csv")
            self.uploads[kind] = stage_upload(self.project, self.manager, kind, file).pk

    def open(self):
        open_survey(self.project, self.manager)
        invite(self.project, self.manager)
        project_messages(self.project).update(problem="unreachable")
        for owner in self.project.owners.order_by("pk")[: 3 * self.size]:
            stages.answer(owner)
        for _ in range(self.size):
            with changing(self.project, self.manager, "rules.changed", reason="A slip."):
                pass

    def in_review(self):
        close_survey(self.project, self.manager)
        self.run = stages.submitted(self.project, self.manager)
        for _ in range(self.size):
            stages.finished(self.project, self.manager)
            review.return_run(self.run, self.admin, "Look again.")
            review.submit_run(self.run, self.manager)

    def published(self):
        publication = publish.publish_run(self.run, self.admin, "min_disproportionality")
        owners = self.project.owners.order_by("pk")
        for owner in [*owners[: 2 * self.size], *[self.owner] * self.size]:
            objection = objections.object_to_result(owner, publication.number, "Too high.")
            objections.reply_to_objection(objection, self.admin, "It is as announced.")
        for owner in owners[2 * self.size :]:
            objections.object_to_result(owner, publication.number, "Too low.")
        acceptances.accept_result(owners.last(), publication.number)

    def paths(self):
        """Each route's paths, as far as the project has the things that it names."""
        project, link = self.project, self.owner.links.first()
        objection = objections.objections(project).filter(owner=self.owner).first()
        known = {
            "project_id": project.pk,
            "user_id": self.manager.pk,
            "owner_id": self.owner.pk,
            "owner_pk": self.owner.pk,
            "objection_id": objection and objection.pk,
            "secret": link and link.secret,
            "number": 1,
            "key": "parking",
            "plan": "min_envy",
            "extension": "csv",
        }
        pks = {
            "old": project.old_apartments.first().pk,
            "new": project.new_apartments.first().pk,
            "hand_over": project.old_apartments.first().pk,
            "contact": self.owner.contacts.first().pk,
            "characteristic": self.own.pk,
            "owner": self.owner.pk,
            "old_preview": self.uploads["old"],
            "new_preview": self.uploads["new"],
            "answers_preview": self.uploads["answers"],
        }
        for name, parameters in routes():
            known["pk"] = next((pk for end, pk in pks.items() if name.endswith(end)), None)
            arguments = {parameter: known.get(parameter) for parameter in parameters}
            if None not in arguments.values():
                yield name, reverse(name, kwargs=arguments)


def routes():
    for app in APPS:
        resolver = get_resolver().namespace_dict[app][1]
        for name in resolver.reverse_dict:
            if isinstance(name, str):
                ((_pattern, parameters),) = resolver.reverse_dict[name][0]
                yield f"{app}:{name}", parameters


def count_queries(size):
    """By stage, reader and route, for the pages that open."""
    life, counts = Life(size), {}
    readers = {"manager": signed_in(life.manager), "admin": signed_in(life.admin)}
    for stage in (life.draft, life.open, life.in_review, life.published):
        stage()
        if not life.project.is_draft:
            # An owner's pages take no notice of who is signed in.
            readers["manager"].cookies["device"] = live_link(life.owner).device_token
        for name, path in life.paths():
            for reader, client in readers.items():
                with CaptureQueriesContext(connection) as queries:
                    opened = client.get(path).status_code == 200
                if opened:
                    counts[stage.__name__, reader, name] = len(queries)
                    if stage != life.published:
                        break
    return counts


@pytest.mark.slow
@pytest.mark.django_db
def test_the_number_of_queries_does_not_grow_with_the_project():
    with transaction.atomic():
        small = count_queries(SMALL)
        transaction.set_rollback(True)
    large = count_queries(LARGE)

    assert small.keys() == large.keys()
    assert {page: (small[page], large[page]) for page in small if large[page] > small[page]} == {}
    opened = {name for _stage, _reader, name in large}
    assert opened >= {
        "projects:owners",
        "projects:upload_old_preview",
        "surveys:responses",
        "surveys:owner_question",
        "allocation:review",
        "allocation:objections",
        "allocation:owner_result",
    }
