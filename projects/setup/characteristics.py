"""Which characteristics a project asks about: some of the catalogue's, and its own."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from django.db import transaction
from django.db.models import Manager
from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from projects import catalogue, graded
from projects.accounts.models import User
from projects.history import audit
from projects.history.corrections import changing
from projects.models import Characteristic, Project
from projects.refusal import Refusal
from projects.setup.differences import pickable, twins_among
from projects.setup.editing import from_to, reload
from projects.spreadsheets.cells.text import fold
from projects.spreadsheets.limits import MOST_CHARACTERISTICS
from projects.spreadsheets.options import Options
from projects.spreadsheets.tables.fields import HAS
from projects.spreadsheets.tables.headers import Headers

Texts = dict[str, dict[str, str]]


def recorded_counts(project: Project) -> Counter[str]:
    """For each characteristic, picked or not, how many apartments have a value for it."""
    return recorded_in(project.old_apartments) + recorded_in(project.new_apartments)


def recorded_in(apartments: Manager[Any]) -> Counter[str]:
    return Counter(
        key
        for recorded, quantities in apartments.values_list("characteristics", "quantities")
        for key in (*recorded, *(graded.PREFIX + c for c in ("floor", "area", *quantities)))
    )


def labels(project: Project) -> dict[str, str]:
    """The name of every yes/no characteristic that the project's apartments can have."""
    own = {each.key: each.label for each in project.characteristics.all() if not each.graded_column}
    return {key: catalogue.label(key) for key in catalogue.LABELS} | own


@transaction.atomic
def pick_characteristics(project: Project, actor: User, keys: Collection[str]) -> None:
    """Ask about just these of the catalogue. The project's own characteristics stay."""
    _lock_draft(project)
    if unknown := sorted(set(keys).difference(pickable(project.rules))):
        raise Refusal(_("The catalogue does not have: %(keys)s.") % {"keys": some_of(unknown)})
    for key, twin in twins_among(sorted(keys)):
        text = _("“%(graded)s” and “%(twin)s” would count one thing twice. Pick one of them.")
        raise Refusal(text % {"graded": catalogue.label(key), "twin": catalogue.label(twin)})
    if "extra_area" in keys and project.rules.prices != "market":
        raise Refusal(area_counts_twice())
    _set_by_hand(project, picked_keys(project).symmetric_difference(keys))
    store_picks(project, actor, keys)


def area_counts_twice() -> str:
    return _(
        "Prices that go by area already count it. Leave out “More area”, or say in the rules "
        "that the prices are an appraiser's."
    )


def picked_keys(project: Project) -> set[str]:
    return {each.key for each in project.characteristics.all() if not each.is_own}


def store_picks(project: Project, actor: User | None, keys: Collection[str]) -> None:
    """The caller holds the draft's lock. No actor means that the project's way picked them."""
    added = sorted(set(keys).difference(project.characteristics.values_list("key", flat=True)))
    removed = sorted(picked_keys(project).difference(keys))
    if added or removed:
        project.characteristics.filter(key__in=removed).delete()
        Characteristic.objects.bulk_create(Characteristic(project=project, key=k) for k in added)
        _put_in_order(project)
        audit.record(project, actor, "characteristics.picked", added=added, removed=removed)


@transaction.atomic
def add_own_characteristic(project: Project, actor: User, key: str, texts: Texts) -> Characteristic:
    """`key` heads its column in files. `texts` is {language: {"label": …, "question": …}}."""
    _lock_draft(project)
    in_use = {fold(other) for other in project.characteristics.values_list("key", flat=True)}
    if key.startswith(HAS) or fold(key) in in_use or Headers("old", Options()).match(key):
        raise Refusal(
            _(
                "The column name “%(key)s” already has a meaning. If the catalogue has this "
                "characteristic, pick it there; otherwise give another column name."
            )
            % {"key": key}
        )
    characteristic = project.characteristics.create(key=key, texts=texts)
    _put_in_order(project)
    audit.record(project, actor, "characteristic.added", characteristic=key)
    return characteristic


@transaction.atomic
def reword_characteristic(
    project: Project, actor: User, characteristic: Characteristic, texts: Texts, *, reason: str = ""
) -> None:
    project.lock()
    reload(characteristic)
    if texts != characteristic.texts:
        details = {
            "characteristic": characteristic.key,
            "texts": from_to(characteristic.texts, texts),
        }
        with changing(project, actor, "characteristic.reworded", reason=reason, **details):
            characteristic.texts = texts
            characteristic.save(update_fields=["texts"])


@transaction.atomic
def delete_characteristic(project: Project, actor: User, characteristic: Characteristic) -> None:
    """What the apartments have recorded for it stays, in case it is added again."""
    _lock_draft(project)
    reload(characteristic)
    characteristic.delete()
    _set_by_hand(project, [characteristic.key])
    audit.record(project, actor, "characteristic.deleted", characteristic=characteristic.key)


def _set_by_hand(project: Project, keys: Collection[str]) -> None:
    project.picks_set_by_hand = sorted({*project.picks_set_by_hand, *keys})
    project.save(update_fields=["picks_set_by_hand"])


def _lock_draft(project: Project) -> None:
    project.lock()
    if not project.is_draft:
        raise Refusal(_("The survey has opened, so its characteristics are fixed."))


def _put_in_order(project: Project) -> None:
    """The catalogue's order, then the project's own by key, as on the command line."""
    places = {key: place for place, key in enumerate(catalogue.BUILT_IN)}
    asked = sorted(
        project.characteristics.all(),
        key=lambda each: (places.get(each.key, len(places)), each.key),
    )
    if len(asked) > MOST_CHARACTERISTICS:
        message = _("A project can have at most %(limit)s characteristics.")
        raise Refusal(message % {"limit": MOST_CHARACTERISTICS})
    for position, each in enumerate(asked):
        each.position = position
    Characteristic.objects.bulk_update(asked, ["position"])
