"""Every page of an owner, in each way and language: translated, accessible, and narrow enough."""

import re

import pytest
from django.conf import settings
from django.test.signals import template_rendered
from django.urls import reverse

from config.launcher.process import ROOT
from projects.setup.apartments import hand_over
from projects.setup.terms import state_terms
from surveys.access.links import link_path, live_link
from surveys.access.resets import reset_link
from surveys.answers import answering
from surveys.answers.snapshot import asked_keys
from surveys.lifecycle import close_survey, open_survey
from tests import factories
from tests.allocation import stages
from tests.allocation.amendments import steps as amendments
from tests.allocation.rounds import steps as rounds
from tests.support.english import Page, english_in
from tests.surveys import browsing

# Words in capitals pass for ids, which are the same in every language.
TERMS = dict.fromkeys(
    ("organiser", "address", "payment_to", "payment_due", "payment_method"), "MADE UP"
) | {"phone": "00-000-0000", "objection_days": 21}
EXTENDS = re.compile(r'{% extends (?:\w+\|default:)?"(.+?)"')


def owners_templates():
    """Those that extend the owner's frame, and that no other extends."""
    parents = {
        path.as_posix().rpartition("/templates/")[2]: found[1]
        for path in ROOT.glob("*/templates/**/*.html")
        if (found := EXTENDS.search(path.read_text()))
    }

    def is_owners(name):
        return name == "surveys/owner_base.html" or (name in parents and is_owners(parents[name]))

    return {name for name in parents if is_owners(name)} - set(parents.values())


@pytest.fixture
def rendered():
    names = set()

    def note(template, **signal):
        names.add(template.name)

    template_rendered.connect(note)
    yield names
    template_rendered.disconnect(note)


class Phone:
    def __init__(self, page, language):
        self.page, self.language = page, language

    def look(self, path=None):
        if path:
            self.page.goto(path)
        self.page.wait_for_load_state()
        assert self.page.get_attribute("html", "lang") == self.language, self.page.url
        if self.language != "en":
            assert english_in(Page(self.page.content()).texts) == [], self.page.url
        self.page.evaluate("document.querySelectorAll('details').forEach(d => { d.open = true; })")
        browsing.inspect(self.page)

    def press(self, selector):
        with self.page.expect_navigation():
            self.page.click(selector)


def survey(phone, project, manager):
    hers, replaced = (project.owners.get(key=key) for key in ("O1", "O5"))
    path, stopped, keys = link_path(hers), link_path(replaced), asked_keys(project)
    reset_link(project, manager, replaced)
    for address in (stopped, "/o/unknown/", path):
        phone.look(address)
    browsing.give_code(phone.page, path, stages.CODE)
    phone.look()
    phone.page.check("#direction-more")
    phone.page.fill("#price", "2,000,000")
    phone.press("#save")
    phone.look()
    for owner in project.owners.exclude(key="O6"):
        link = live_link(owner)
        if owner != hers:
            stages.codes.pick_code(link, stages.CODE)
        for key in keys:
            answering.save_answer(link, key, stages.usual_answer(owner.pk, key), None)
    phone.look(f"{path}choice/1/")
    phone.press("#choose-first")
    phone.look(f"{path}limit/")
    phone.page.check("#limit-none-1")
    phone.press("#save")
    phone.look(f"{path}needs/")
    phone.look(f"{path}summary/")
    phone.press("#submit")
    phone.look()
    phone.look(link_path(project.owners.get(key="O2")))
    close_survey(project, manager)
    phone.look(link_path(project.owners.get(key="O6")))


def shortlists(phone, project, manager):
    link = live_link(project.owners.get(key="O1"))
    rounds.held(project, manager)
    phone.look(link.path)
    round = rounds.opened(project, manager)
    rounds.listed(link, *list(round.pricing.prices)[:3])
    compare = reverse("allocation:owner_compare", args=[link.secret])
    for address in (link.path, compare, link_path(project.owners.get(key="O6"))):
        phone.look(address)
    rounds.lifecycle.close_round(round, manager)


def result(phone, project, manager, admin):
    path, silent = (link_path(project.owners.get(key=key)) for key in ("O1", "O6"))
    stages.published(project, manager, admin, project.rules.binding_plan)
    for address in (path, f"{path}result/?page=1", f"{path}result/?accept", silent):
        phone.look(address)
    swap = amendments.propose(project, manager, "swap", "O1", 1_000, other="O2")
    phone.look(f"{path}amendments/{swap.number}/")
    amendments.deciding.approve(project, admin, amendments.agree(project, swap).number, "AGREED")
    phone.look(path)
    hand_over(project, manager, project.old_apartments.get(key="O1"), owner="B", reason="SOLD")
    phone.look(path)
    phone.look(link_path(project.owners.get(key="B")))


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
@pytest.mark.parametrize("way", ["sealed", "price_list"])
def test_each_page_is_translated_passes_wcag_and_fits_large_text(
    open_page, rendered, manager, admin, way, language
):
    project = factories.make_tower(manager, way, name="TOWER")
    project.language = language
    project.save()
    project.owners.update(name="HOUSEHOLD")
    for user in (manager, admin):
        user.name = "STAFF"
        user.save()
    state_terms(project, manager, **TERMS)
    open_survey(project, manager)
    phone = Phone(open_page(**browsing.PHONE, locale=language), language)
    survey(phone, project, manager)
    if way == "price_list":
        shortlists(phone, project, manager)
    result(phone, project, manager, admin)
    wanted = {name for name in owners_templates() if way == "price_list" or "/rounds/" not in name}
    assert len(wanted) > 10 and wanted - rendered == set()
