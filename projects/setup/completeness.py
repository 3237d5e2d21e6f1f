"""What the apartments' records must hold before any value can be computed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from projects import graded
from projects.inputs import ApartmentInput, Inputs
from projects.models import Project
from projects.refusal import Refusal
from projects.setup.stored_inputs import apartment_inputs
from projects.spreadsheets import missing_prices, too_few_new
from projects.spreadsheets.checks import may_be_absent

OLD, NEW = "projects:old_apartments", "projects:new_apartments"


class Fault(NamedTuple):
    text: str
    route: str


def shortfall(inputs: Inputs) -> str:
    """Says so if the owners have fewer new apartments than old ones."""
    offered = sum(not unit.reserved for unit in inputs.new)
    return " ".join(problem.message for problem in too_few_new(len(inputs.old), offered))


def gaps(project: Project, inputs: Inputs) -> Iterator[Fault]:
    """Prices, characteristics and appraised values that are needed and not recorded."""
    rules, characteristics = project.rules, list(project.characteristics.all())
    recorded = {key for unit in (*inputs.old, *inputs.new) for key in unit.characteristics}
    sides: list[tuple[Sequence[ApartmentInput], str, str, str]] = [
        (
            inputs.old,
            OLD,
            _("These old apartments have no price, and the rules set none per m²: %(ids)s."),
            _("“%(characteristic)s” is not recorded for these old apartments: %(ids)s."),
        ),
        (
            [unit for unit in inputs.new if not unit.reserved],
            NEW,
            _("These new apartments have no price, and the rules set none per m²: %(ids)s."),
            _("“%(characteristic)s” is not recorded for these new apartments: %(ids)s."),
        ),
    ]
    for units, route, no_price, unrecorded in sides:
        if ids := [unit.id for unit in units if unit.base_price(rules) is None]:
            yield Fault(no_price % {"ids": some_of(ids)}, route)
        elif too_large := missing_prices(units, rules):
            yield Fault(too_large[0].message, route)
        for each in characteristics:
            column = None if each.key in recorded else graded.column_of(each.key)
            ids = [
                unit.id
                for unit in units
                if (graded.quantity(unit, column) if column else unit.has(each.key, rules)) is None
            ]
            is_absent = route == OLD and len(ids) == len(units)
            if ids and not (
                is_absent and (project.way or may_be_absent(each.key, bool(column), rules))
            ):
                yield Fault(unrecorded % {"characteristic": each.label, "ids": some_of(ids)}, route)
    unappraised = [unit.id for unit in inputs.old if unit.appraised_value is None]
    if unappraised and rules.old_values == "appraised":
        text = _(
            "The rules use appraised values, which these old apartments lack: %(ids)s. Add a "
            "column appraised_value to their file, or choose the middle of all owners' values "
            "under Rules, Advanced."
        )
        yield Fault(text % {"ids": some_of(unappraised)}, OLD)


def shortcomings(project: Project, inputs: Inputs) -> list[str]:
    """All that a draft may lack for a while, and an opened project never."""
    texts = [] if inputs.old else [_("A project needs at least one old apartment.")]
    texts += [shortfall(inputs), *(fault.text for fault in gaps(project, inputs))]
    return [text for text in texts if text]


def keep_complete(project: Project) -> None:
    """Refuse a correction, inside its transaction, after which the survey could not be closed."""
    if not project.is_draft and (texts := shortcomings(project, apartment_inputs(project))):
        opening = _("Nothing was changed, since the change would leave the project incomplete:")
        raise Refusal("\n".join([opening, *texts]))
