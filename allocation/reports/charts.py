"""Geometry for the SVG charts. Positions are percentages, so text keeps its size on a phone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from config.i18n import figures

MOST_BARS = 60
ENVY_SHADES = 4


@dataclass(frozen=True)
class Axis:
    """Maps the values from `low` to `high` onto the percentages from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def position(self, value: float) -> float:
        along = (value - self.low) / (self.high - self.low) if self.high > self.low else 0.5
        return self.start + along * (self.end - self.start)

    def at(self, value: float) -> str:
        return _percent(self.position(value))

    def ticks(self, currency: str) -> list[dict[str, Any]]:
        """Three to five round amounts."""
        rough = (self.high - self.low) / 4 or 1
        unit = 10 ** math.floor(math.log10(rough))
        step = max(1, next(m * unit for m in (1, 2, 5, 10) if m * unit >= rough))
        steps = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        return [
            {
                "at": self.at(k * step),
                "label": figures.short_money(k * step, currency),
                "zero": not k,
            }
            for k in steps
        ]


def money_axis(values: Sequence[float]) -> Axis:
    """A vertical axis that holds zero."""
    return Axis(min(0, *values), max(0, *values), 86, 7)


def ranked_bars(values: Sequence[float], axis: Axis, currency: str) -> dict[str, Any]:
    """A bar for each value, from least to most; of a long list, evenly spaced ones."""
    ranked = sorted(values)
    if len(ranked) > MOST_BARS:
        ranked = [ranked[round(k * (len(ranked) - 1) / (MOST_BARS - 1))] for k in range(MOST_BARS)]
    slot = 100 / len(ranked)
    bars = [
        {
            "x": _percent((k + 0.1) * slot),
            "width": _percent(0.8 * slot),
            "y": axis.at(max(value, 0)),
            "height": _percent(abs(axis.position(value) - axis.position(0))),
            "negative": value < 0,
            "label": figures.money(value, currency),
        }
        for k, value in enumerate(ranked)
    ]
    return {"bars": bars, "ticks": axis.ticks(currency)}


def cap_chart(curve: dict[str, Any], currency: str) -> dict[str, Any]:
    """The least disproportionality against the cap."""
    points, marked = curve["points"], curve["smallest_proportional_cap"]
    across = Axis(0, max(point["cap"] for point in points), 2, 94)
    up = money_axis([point["max_disproportionality"] for point in points])
    dots = [
        point | {"x": across.at(point["cap"]), "y": up.at(point["max_disproportionality"])}
        for point in points
    ]
    return {
        "dots": dots,
        "segments": list(pairwise(dots)),
        "ticks": up.ticks(currency),
        "cap_ticks": across.ticks(currency),
        "mark": None if marked is None else across.at(marked),
        "zero": up.at(0),
    }


def envy_grid(envy: dict[str, Any], largest: float, currency: str) -> dict[str, Any]:
    """A square for each envious pair, shaded against `largest`, so that plans compare."""
    return {
        "width": len(envy["columns"]),
        "height": len(envy["rows"]),
        "cells": [
            {
                "row": row,
                "column": column,
                "title": _("%(envious)s envies %(envied)s by %(amount)s")
                % {
                    "envious": envy["rows"][row],
                    "envied": envy["columns"][column],
                    "amount": figures.money(amount, currency),
                },
                "shade": max(1, math.ceil(ENVY_SHADES * amount / largest)),
            }
            for row, column, amount in envy["cells"]
        ],
    }


def level_bars(values: Sequence[float]) -> list[dict[str, Any]]:
    """Horizontal bars from a common zero."""
    axis = Axis(min(0, *values), max(0, *values), 0, 100)
    return [
        {
            "x": axis.at(min(value, 0)),
            "width": _percent(abs(axis.position(value) - axis.position(0))),
            "negative": value < 0,
        }
        for value in values
    ]


def _percent(value: float) -> str:
    return f"{value:.2f}%"
