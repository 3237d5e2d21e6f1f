"""One old or new apartment."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects import catalogue
from projects.forms.fields import (
    SPELLINGS,
    AreaField,
    FloorsField,
    IdField,
    MoneyField,
    NumberField,
    use_currency,
)
from projects.forms.reason import ReasonForm
from projects.models import Project
from projects.setup import characteristics
from projects.setup.apartments import AnyApartment
from projects.spreadsheets.tables.fields import HAS

QUANTITY = "quantity_"


class ApartmentForm(ReasonForm):
    """Each characteristic is a field `has_<key>`, and each quantity one `quantity_<column>`."""

    key = IdField(label=_("Apartment id"))
    building = IdField(label=_("Building"), required=False)
    area = AreaField(label=_("Area (m²)"), positive=True)
    floor = FloorsField(label=_("Floor"), help_text=_("The ground floor is 0."))
    rooms = NumberField(label=_("Rooms"), positive=True)
    price = MoneyField(label=_("Price"), required=False)
    price_per_sqm = MoneyField(
        label=_("Price per m²"), help_text=_("Used if the price is empty."), required=False
    )

    def __init__(
        self, data: Any = None, *, project: Project, apartment: AnyApartment | None = None
    ) -> None:
        super().__init__(data, project=project, initial=dict(vars(apartment)) if apartment else {})
        use_currency(self, project.rules.currency)
        self.labels = characteristics.labels(project)
        recorded = apartment.characteristics if apartment else {}
        asked = [each.key for each in project.characteristics.all() if not each.graded_column]
        sizes = apartment.quantities if apartment else {}
        columns = dict.fromkeys([*catalogue.QUANTITIES, *project.rules.steps, *sizes])
        self.columns = [column for column in columns if column not in ("floor", "area", "rooms")]
        for column in self.columns:
            self.fields[QUANTITY + column] = NumberField(
                label=catalogue.quantity_label(column), initial=sizes.get(column), required=False
            )
        promises = project.old_apartments.order_by().values_list("requires", flat=True)
        promised = sorted({key for keys in promises for key in keys})
        self.keys = list(dict.fromkeys([*asked, *recorded, *promised]))
        for key in self.keys:
            unset = _("By floor or rooms") if key in catalogue.DERIVED else _("Not recorded")
            self.fields[HAS + key] = forms.ChoiceField(
                label=self.labels.get(key) or catalogue.label(key),
                choices=[("", unset), ("yes", _("Yes")), ("no", _("No"))],
                initial=SPELLINGS.get(recorded.get(key)),
                required=False,
            )
        if apartment:
            del self.fields["key"]
            self.fields.pop("owner", None)

    def characteristic_fields(self) -> list[forms.BoundField]:
        return [self[HAS + key] for key in self.keys]

    def quantity_fields(self) -> list[forms.BoundField]:
        return [self[QUANTITY + column] for column in self.columns]

    def clean(self) -> None:
        for column in catalogue.QUANTITIES:
            if (self.cleaned_data.get(QUANTITY + column) or 0) < 0:
                self.add_error(QUANTITY + column, _("Enter %(least)s or more.") % {"least": 0})
        prices = ("price", "price_per_sqm")
        empty = all(self.cleaned_data.get(n) is None and n not in self.errors for n in prices)
        needed = self.project.rules.price_per_sqm is None and not self.cleaned_data.get("reserved")
        if empty and needed:
            self.add_error("price", _("Enter a price, or a price per m²."))

    def apartment_values(self) -> dict[str, Any]:
        """What `add_apartment` and `update_apartment` take."""
        values = dict(self.cleaned_data)
        values.pop("reason", None)
        chosen = {key: values.pop(HAS + key) for key in self.keys}
        recorded = {key: choice == "yes" for key, choice in chosen.items() if choice}
        # A form that lacks one of these fields, as those of release 1.0.0 do, erases nothing.
        for name in ("building", "apartment_type", *(QUANTITY + c for c in self.columns)):
            if name in values and name not in self.data:
                values[name] = (
                    self[name].initial if name.startswith(QUANTITY) else self[name].initial or ""
                )
        sizes = {column: values.pop(QUANTITY + column) for column in self.columns}
        quantities = {column: size for column, size in sizes.items() if size is not None}
        return {**values, "characteristics": recorded, "quantities": quantities}


class OldApartmentForm(ApartmentForm):
    owner = IdField(
        label=_("Owner id"),
        help_text=_("Needed only if the owner has another apartment here."),
        required=False,
    )
    appraised_value = MoneyField(
        label=_("Appraised value"),
        help_text=_("Needed if the rules use the appraiser's values."),
        required=False,
    )
    max_payment = MoneyField(label=_("Pays at most"), required=False)
    min_added_area = AreaField(label=_("Added area, at least (m²)"), required=False)
    min_floors_up = FloorsField(label=_("Floors up, at least"), required=False)
    pinned = IdField(
        label=_("Pinned to new apartment"),
        help_text=_("The id of the new apartment that this owner gets. Other promises still hold."),
        required=False,
    )
    requires = forms.MultipleChoiceField(
        label=_("The new apartment must have"), widget=forms.CheckboxSelectMultiple, required=False
    )

    def __init__(self, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        offered = dict.fromkeys([*self.keys, "accessible", "elevator"])
        requires = self.fields["requires"]
        assert isinstance(requires, forms.MultipleChoiceField)
        requires.choices = [(key, self.labels.get(key) or catalogue.label(key)) for key in offered]

    def clean_requires(self) -> list[str]:
        return sorted(set(self.cleaned_data["requires"]))


class NewApartmentForm(ApartmentForm):
    apartment_type = IdField(label=_("Type"), required=False)
    reserved = forms.BooleanField(
        label=_("Reserved for the developer"), help_text=_("No owner gets it."), required=False
    )


APARTMENT_FORMS: dict[str, type[ApartmentForm]] = {"old": OldApartmentForm, "new": NewApartmentForm}
