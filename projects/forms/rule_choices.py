"""Each choice among the rules, with the sentence that explains it to a manager."""

from django.utils.html import format_html
from django.utils.translation import gettext as _

from projects.rule_texts import PLAN_NAMES

Choice = tuple[str, str]


def _choice(key: str, name: object, explanation: str, *, recommended: bool = False) -> Choice:
    badge = format_html(' <span class="badge success">{}</span>', _("Recommended"))
    return key, format_html(
        '<span><strong>{}</strong>{}<br><span class="hint">{}</span></span>',
        name,
        badge if recommended else "",
        explanation,
    )


def caps() -> list[Choice]:
    return [
        _choice(
            "auto",
            _("The lowest fair cap"),
            _(
                "Once the answers are in, Fairflat finds the lowest cap that still gives every "
                "owner a fair share. If no cap does, there is none."
            ),
            recommended=True,
        ),
        _choice(
            "fixed",
            _("A fixed cap"),
            _("Owners know the limit in advance. A very low one may leave some below their share."),
        ),
        _choice(
            "none",
            _("No cap"),
            _("The fairest plan on paper, but one owner's bill can be as large as a home's price."),
        ),
    ]


def plans() -> list[Choice]:
    explanations = {
        "min_disproportionality": _(
            "Gives every owner a fair share of the gain by their own answers, or comes as near "
            "to that as any plan can."
        ),
        "min_envy": _(
            "The same apartments, with payments that leave the least reason to prefer a "
            "neighbour's deal."
        ),
        "min_envy_search": _(
            "Also tries other ways to share out the apartments, to lower envy further. It takes "
            "longer, and in a large project it cannot prove that its plan is the best."
        ),
    }
    return [_choice(key, PLAN_NAMES[key], text) for key, text in explanations.items()]


def old_values() -> list[Choice]:
    return [
        _choice(
            "own",
            _("By each owner's answers"),
            _("Follows owners' views most closely, but rewards talking up one's own apartment."),
        ),
        _choice(
            "median",
            _("The middle of all owners' values"),
            _(
                "Talking up one's own apartment rarely pays, and a plan without envy exists "
                "unless caps or promises prevent it."
            ),
        ),
        _choice(
            "appraised",
            _("The appraiser's values"),
            _("The same benefits, but every old apartment needs an appraised value."),
        ),
    ]


def models() -> list[Choice]:
    return [
        _choice(
            "multiplicative",
            _("As percentages"),
            _("A balcony that is worth 5% adds more to a dear apartment than to a cheap one."),
        ),
        _choice(
            "additive",
            _("As fixed sums"),
            _("A balcony adds the same sum to every apartment. Extreme answers are not limited."),
        ),
    ]


def endowments() -> list[Choice]:
    return [
        _choice(
            "register",
            _("By the records"),
            _(
                "The study's rule. It was made for an experiment that dealt out old apartments at "
                "random; in a real project it changes only the answers of owners who describe "
                "their apartment differently from the records."
            ),
        ),
        _choice(
            "neutral",
            _("For everyone"),
            _("Takes the effect out of the answer of every owner who says they have the thing."),
        ),
        _choice("off", _("No adjustment"), _("Answers count as they were given.")),
    ]


def premiums() -> list[Choice]:
    return [
        _choice(
            "project",
            _("From this project's answers"),
            _(
                "Compares owners who have a characteristic with those who lack it. With fewer "
                "than three on either side, nothing is adjusted."
            ),
        ),
        _choice(
            "published",
            _("From the published study"),
            _("Fixed figures that owners here cannot sway. They cover only some characteristics."),
        ),
    ]
