"""Which characteristics a project asks about: some of the catalogue's, and its own."""

from collections import Counter
from collections.abc import Collection

from django.db import transaction
from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from projects import catalogue
from projects.accounts.models import User
from projects.history import audit
from projects.history.corrections import changing
from projects.models import Characteristic, Project
from projects.refusal import Refusal
from projects.setup.editing import from_to, reload
from projects.spreadsheets.cells.text import fold
from projects.spreadsheets.limits import MOST_CHARACTERISTICS
from projects.spreadsheets.options import Options
from projects.spreadsheets.tables.fields import HAS
from projects.spreadsheets.tables.headers import Headers

Texts = dict[str, dict[str, str]]


def recorded_counts(project: Project) -> Counter[str]:
    """For each characteristic, picked or not, how many apartments have a yes or a no for it."""
    return Counter(
        key
        for apartments in (project.old_apartments, project.new_apartments)
        for recorded in apartments.values_list("characteristics", flat=True)
        for key in recorded
    )


def labels(project: Project) -> dict[str, str]:
    """The name of every characteristic that the project's apartments can have."""
    own = {each.key: each.label for each in project.characteristics.all()}
    return {key: catalogue.label(key) for key in catalogue.LABELS} | own


@transaction.atomic
def pick_characteristics(project: Project, actor: User, keys: Collection[str]) -> None:
    """Ask about just these of the catalogue. The project's own characteristics stay."""
    _lock_draft(project)
    if unknown := sorted(set(keys) - catalogue.LABELS.keys()):
        raise Refusal(_("The catalogue does not have: %(keys)s.") % {"keys": some_of(unknown)})
    built_in = project.characteristics.filter(key__in=catalogue.LABELS)
    picked = set(built_in.values_list("key", flat=True))
    added, removed = sorted(set(keys) - picked), sorted(picked - set(keys))
    if added or removed:
        built_in.filter(key__in=removed).delete()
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
    audit.record(project, actor, "characteristic.deleted", characteristic=characteristic.key)


def _lock_draft(project: Project) -> None:
    project.lock()
    if not project.is_draft:
        raise Refusal(_("The survey has opened, so its characteristics are fixed."))


def _put_in_order(project: Project) -> None:
    """The catalogue's order, then the project's own by key, as on the command line."""
    places = {key: place for place, key in enumerate(catalogue.LABELS)}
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
