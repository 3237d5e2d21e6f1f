"""The text of each message. None holds an answer, a value or a payment."""

from datetime import datetime
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMultiAlternatives
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from config.i18n import dates
from projects.models import Owner
from surveys.access.links import last_link
from surveys.answers.answering import takes_answers
from surveys.answers.receipts import last_receipt
from surveys.models import Link, Message, Response
from surveys.questionnaire.help_line import help_line, organiser_lines

Kind = Message.Kind
FOR_FORMER_OWNERS = (Kind.REPLY, Kind.RESET, Kind.CODE, Kind.NOTICE)


def still_needed(message: Message) -> bool:
    """A message that waited, for a mail server perhaps, may have been overtaken."""
    owner = message.owner
    if message.expires_at and message.expires_at <= timezone.now():
        return False
    if message.kind == Kind.WARNING:
        return bool(message.address)
    if not owner.contacts.filter(email__iexact=message.address).exists():
        return False
    if owner.is_former:
        return message.kind in FOR_FORMER_OWNERS and owner.project.published_at is not None
    if message.kind in (Kind.INVITATION, Kind.REMINDER) and not takes_answers(owner.project):
        return False
    if message.kind == Kind.REMINDER:
        return not Response.objects.filter(owner=owner, finished_at__isnull=False).exists()
    return True


def compose(message: Message) -> EmailMultiAlternatives:
    owner = message.owner
    # Whoever reads an earlier address may no longer be the owner.
    link = None if message.kind == Kind.WARNING else last_link(owner)
    url = link.url if link else ""
    with translation.override(owner.preferred_language):
        subject, paragraphs = _wording(message, link)
        subject = _("%(subject)s: %(owner)s, %(project)s") % {
            "subject": subject,
            "owner": owner,
            "project": owner.project.name,
        }
        before = [addressed_to(owner), *introduction(owner), *paragraphs]
        after = [_("The link is yours alone. Please do not pass it on.")] if link else []
        after += filter(None, [help_line(owner.project)])
        mail = EmailMultiAlternatives(
            " ".join(subject.split()),
            "\n\n".join(filter(None, [*before, url, *after])) + "\n",
            to=[message.address],
            headers={"Message-ID": header_id(message), "Auto-Submitted": "auto-generated"},
        )
        # Plain text alone would be laid out from left to right in many mail programs.
        context = {"before": before, "url": url, "after": after}
        mail.attach_alternative(render_to_string("surveys/mail.html", context), "text/html")
    return mail


def header_id(message: Message) -> str:
    return f"<{message.message_id.hex}@{urlsplit(settings.SITE_URL).hostname}>"


def addressed_to(owner: Owner) -> str:
    """Two owners may share an address, or a phone, and even a name."""
    if owner.name:
        text = _("For %(name)s (%(id)s), an owner in %(project)s.")
    else:
        text = _("For owner %(id)s in %(project)s.")
    return text % {"name": owner.name, "id": owner.key, "project": owner.project.name}


def introduction(owner: Owner) -> list[str]:
    """One paragraph on who is writing, or none."""
    lines = organiser_lines(owner.project)
    return [" ".join(lines)] if lines else []


def invitation(owner: Owner) -> list[str]:
    """The same words go by e-mail, by letter and by WhatsApp."""
    return [
        _(
            "Please tell us what matters to you in an apartment. Your answers help to decide "
            "which new apartment is yours, and what you pay or receive."
        ),
        _("You can answer on a phone, stop at any point and carry on later."),
        *_deadline(owner),
    ]


def round_invitation(closes_at: datetime) -> list[str]:
    return [
        _("You can now see the new apartments, with what you would pay or receive for each."),
        _("Put up to five in order. You take part in the result even if you make no list."),
        round_deadline(closes_at),
    ]


def round_deadline(closes_at: datetime) -> str:
    return _("The round closes on %(date)s.") % {"date": dates.moment(closes_at)}


def present_invitation(owner: Owner) -> list[str]:
    """To the survey or to a round of shortlists, if either is open."""
    project = owner.project
    if project.is_open:
        return invitation(owner)
    if not project.unsealed_at or project.published_at:
        return []
    for round in project.rounds.all():  # A caller with many owners prefetches them.
        if round.takes_lists:
            return round_invitation(round.closes_at)
    return [
        _(
            "No round is open just now. When one opens, this link will lead to it. "
            "You take part in the result even if you make no list."
        )
    ]


def what_the_link_opens(link: Link) -> str:
    """After the close. An owner's last link is stopped only if she has no apartment left."""
    if link.revoked_at:
        return _("Your link opens only your objections and the replies to them.")
    return _("Your result is at your own link, once it has been published.")


def chat_text(link: Link) -> str:
    """For the manager to paste into WhatsApp, in the owner's language."""
    owner = link.owner
    with translation.override(owner.preferred_language):
        paragraphs = present_invitation(owner) or [_("This is your own link.")]
        return "\n\n".join([addressed_to(owner), *introduction(owner), *paragraphs, link.url])


def _wording(message: Message, link: Link | None) -> tuple[str, list[str]]:
    if message.subject or link is None:
        return message.subject, message.text.split("\n\n")
    owner = message.owner
    not_you = _("If this is news to you, tell the project's team at once.")
    only_objections = what_the_link_opens(link) if link.revoked_at else ""
    match message.kind:
        case Kind.INVITATION:
            return _("Your survey"), invitation(owner)
        case Kind.REMINDER:
            return _("Your survey is not finished"), [
                _("You have not finished the survey yet. Anything that you answered is saved."),
                _("A question without an answer is filled in from your neighbours' answers."),
                *_deadline(owner),
            ]
        case Kind.RECEIPT:
            return _("Your answers are in"), [
                _("Thank you. We have your answers. You can change them until the survey closes."),
                _receipt(owner),
                not_you,
            ]
        case Kind.ENTERED:
            return _("Answers were entered for you"), [
                _("The project's team has entered answers in your name, from a form or a file."),
                _receipt(owner),
                not_you,
            ]
        case Kind.RESET:
            return _("You have a new link"), [
                _("Your link was replaced by the one below. The old link and code no longer work."),
                only_objections or _("Any answers that you gave still count."),
                not_you,
            ]
        case Kind.CODE:
            return _("Your code"), [
                _("The code for your link is %(code)s.") % {"code": message.code},
                only_objections or _("It opens your answers and your result. Keep it to yourself."),
            ]
        case Kind.RESULT:
            return _("Your result is ready"), [
                _("The result has been published. Your link shows your part in it, and why."),
                _("It may ask for your code. If you have none, the page says how to get one."),
                *_days_to_object(owner),
            ]
    return _("Your objection has a reply"), [_("You can read the reply through your link.")]


def _receipt(owner: Owner) -> str:
    text = _("Your receipt is %(receipt)s. Keep it: your result will show the same one.")
    return text % {"receipt": last_receipt(owner)}


def _days_to_object(owner: Owner) -> list[str]:
    if days := owner.project.objection_days:
        text = ngettext(
            "Once the result is published, you have %(count)s day to object.",
            "Once the result is published, you have %(count)s days to object.",
            days,
        )
        return [text % {"count": days}]
    return []


def _deadline(owner: Owner) -> list[str]:
    if closes_at := owner.project.closes_at:
        return [_("The survey closes on %(date)s.") % {"date": dates.moment(closes_at)}]
    return []
