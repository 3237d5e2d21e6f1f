"""The short code that an owner adds to her link."""

import hmac
import secrets
import unicodedata
from collections.abc import Callable
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.history import audit
from projects.models import Owner
from projects.refusal import Refusal
from surveys.access.links import live_link
from surveys.answers.answering import require_answering
from surveys.models import Link, Response

SHORTEST, LONGEST = 4, 8
FREE_TRIES = 5
LONGEST_WAIT_MINUTES = 24 * 60
CODE_FIELDS = [
    "code_digest",
    "code_from_admin",
    "device_token",
    "wrong_codes",
    "locked_until",
    "help_asked_at",
]


def set_code(owner: Owner, code: str) -> Link:
    """Give her link a code that opens all her answers, as an admin's does. For samples."""
    link = live_link(owner)
    put_code(link, code, from_admin=True)
    link.save(update_fields=CODE_FIELDS)
    return link


def put_code(link: Link, code: str, *, from_admin: bool) -> None:
    """Set the link's `CODE_FIELDS`, unsaved. Devices that knew an earlier code are forgotten."""
    link.device_token = secrets.token_hex(32)
    link.code_digest = _digest(link, code)
    link.code_from_admin = from_admin
    link.wrong_codes, link.locked_until, link.help_asked_at = 0, None, None


def pick_code(
    link: Link, typed: str, require_open: Callable[[Link], object] = require_answering
) -> None:
    """Start the survey, or join a round, with a code of her own.

    If one was picked meanwhile, it must be that. `require_open` takes her lock.
    """
    with transaction.atomic():
        require_open(link)
        link.refresh_from_db(fields=CODE_FIELDS)
        if not link.has_code:
            put_code(link, _acceptable(_digits(typed)), from_admin=False)
            link.save(update_fields=CODE_FIELDS)
            if link.owner.project.is_open:
                Response.objects.get_or_create(owner=link.owner)
            audit.record(link.owner.project, link.owner, "code.picked")
            return
    check_code(link, typed)


def check_code(link: Link, typed: str) -> None:
    """Refuse a wrong code. Tries are counted by link, so a neighbour's slips delay nobody."""
    code = _digits(typed)
    with transaction.atomic():
        locked = Link.objects.select_for_update(no_key=True)
        link.refresh_from_db(fields=CODE_FIELDS, from_queryset=locked)
        _refuse_while_locked(link)
        right = hmac.compare_digest(link.code_digest, _digest(link, code))
        link.wrong_codes = 0 if right else link.wrong_codes + 1
        if link.wrong_codes >= FREE_TRIES:
            minutes = min(2 ** (link.wrong_codes - FREE_TRIES), LONGEST_WAIT_MINUTES)
            link.locked_until = timezone.now() + timedelta(minutes=minutes)
        if right:
            link.help_asked_at = None
        link.save(update_fields=CODE_FIELDS)
    if not right:
        _refuse_while_locked(link)
        raise Refusal(_("That is not the code of this link. Please try again."))


def _refuse_while_locked(link: Link) -> None:
    if link.locked_until and link.locked_until > timezone.now():
        minutes = (link.locked_until - timezone.now()) // timedelta(minutes=1) + 1
        message = ngettext(
            "Too many wrong codes were tried. Please try again in %(count)s minute.",
            "Too many wrong codes were tried. Please try again in %(count)s minutes.",
            minutes,
        )
        raise Refusal(message % {"count": minutes})


def _digits(typed: str) -> str:
    """Digits of any script, without the spaces and direction marks that phones add."""
    signs = [sign for sign in typed if unicodedata.category(sign) not in ("Zs", "Cf", "Pd")]
    if not (SHORTEST <= len(signs) <= LONGEST and all(sign.isdecimal() for sign in signs)):
        raise Refusal(
            _("A code has %(shortest)s to %(longest)s digits, and no letters.")
            % {"shortest": SHORTEST, "longest": LONGEST}
        )
    return "".join(str(int(sign)) for sign in signs)


def _acceptable(code: str) -> str:
    if len(set(code)) == 1 or code in "01234567890" or code in "09876543210":
        raise Refusal(_("That code is too easy to guess. Please pick another."))
    return code


def _digest(link: Link, code: str) -> str:
    # No hash is slow enough to protect four digits: the limit on tries does that.
    return hmac.new(link.device_token.encode(), code.encode(), "sha256").hexdigest()
