"""The endowment premium: how much more a characteristic is worth to those who have it."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import stdtr

from projects.apartment_arrays import Floats
from surveys.valuation.published import PUBLISHED_PREMIUMS

# With fewer on either side, the slope would be one or two people's taste.
SMALLEST_GROUP = 3


class Premium(NamedTuple):
    """In percentage points. The counts are of this project's respondents, whatever the source."""

    premium: float
    p_value: float | None
    with_count: int
    without_count: int


def find_premium(key: str, answers: Floats, stated: Floats, source: str) -> Premium:
    """One characteristic's premium. `stated` is 1 or 0; NaN in either array means not given."""
    given = ~np.isnan(answers)
    having, lacking = answers[given & (stated == 1)], answers[given & (stated == 0)]
    if source == "published":
        premium, p_value = PUBLISHED_PREMIUMS.get(key) or (0.0, None)
    else:
        premium, p_value = _slope(having, lacking)
    return Premium(premium, p_value, len(having), len(lacking))


def _slope(having: Floats, lacking: Floats) -> tuple[float, float | None]:
    """Least squares on a yes/no variable: the difference of means, with the pooled t-test."""
    if min(len(having), len(lacking)) < SMALLEST_GROUP:
        return 0.0, None
    if np.ptp(having) == 0 and np.ptp(lacking) == 0:
        return float(having[0] - lacking[0]), None
    slope = float(having.mean() - lacking.mean())
    freedom = len(having) + len(lacking) - 2
    variance = (having.var() * len(having) + lacking.var() * len(lacking)) / freedom
    error = math.sqrt(variance * (1 / len(having) + 1 / len(lacking)))
    return slope, float(2 * stdtr(freedom, -abs(slope) / error)) if error else None
