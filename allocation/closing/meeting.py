"""The one page that is handed round at the owners' meeting. It names nobody."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import fmean

from allocation.amendments.deals import Deal, holdings, plan_deals
from allocation.models import Publication, Run
from projects.floor_plans.buildings import Building, Drawing, Look, draw
from projects.models import Apartment

# The room for the picture on an A4 page, and the size of its parts in print, in CSS pixels.
ROOM_WIDTH, ROOM_HEIGHT = 660, 520
LETTER, FLOOR, ROOF_AND_CAPTION = 5.6, 16, 90
ZOOMS = (200, 150, 125, 100, 85, 70, 55, 40, 25)  # meeting.css has a class for each


@dataclass(frozen=True)
class Meeting:
    deals: list[Deal]
    old_area: float
    new_area: float
    is_amended: bool
    drawing: Drawing

    @property
    def bills(self) -> list[Decimal]:
        return [-deal.payment for deal in self.deals if deal.payment < 0]

    @property
    def receipts(self) -> list[Decimal]:
        return [deal.payment for deal in self.deals if deal.payment > 0]

    @property
    def largest_bill(self) -> Decimal:
        return max(self.bills, default=Decimal(0))

    @property
    def largest_receipt(self) -> Decimal:
        return max(self.receipts, default=Decimal(0))

    @property
    def zoom(self) -> int:
        """The largest, in per cent, at which the picture leaves the report on one page."""
        sizes = [_size(building) for building in self.drawing.buildings]
        return next((zoom for zoom in ZOOMS if _fits(sizes, zoom / 100)), ZOOMS[-1])


def meeting_report(run: Run, plan: str, in_force: Publication | None) -> Meeting:
    """The result in force is shown as amended."""
    planned = plan_deals(run, plan)
    deals = (holdings(in_force) if in_force else planned).deals.values()
    by_new = {deal.new: deal for deal in deals if deal.new}

    def look(apartment: Apartment) -> Look:
        if deal := by_new.get(apartment.key):
            return Look(tone="strong" if deal.payment > 0 else "", note=deal.old)
        return Look(tone="faded")

    return Meeting(
        deals=list(by_new.values()),
        old_area=fmean([planned.old[deal.old].area for deal in by_new.values()] or [0]),
        new_area=fmean([deal.apartment.area for deal in deals if deal.apartment] or [0]),
        is_amended=any(deal.amended for deal in deals),
        drawing=draw(run.project.new_apartments.all(), look=look),
    )


def _size(building: Building) -> tuple[float, float]:
    widths = [
        sum(LETTER * max(len(w.key) + len(w.look.note), 4) + 20 for w in floor.windows)
        for floor in building.floors
    ]
    return max(*widths, 130) + 65, FLOOR * len(building.floors) + ROOF_AND_CAPTION


def _fits(sizes: list[tuple[float, float]], scale: float) -> bool:
    """Buildings stand side by side, and wrap as words do."""
    row_heights, used = [0.0], 0.0
    for width, height in sizes:
        if width * scale > ROOM_WIDTH:
            return False
        if (used + width) * scale > ROOM_WIDTH:
            row_heights.append(0.0)
            used = 0.0
        used, row_heights[-1] = used + width, max(row_heights[-1], height)
    return sum(row_heights) * scale <= ROOM_HEIGHT
