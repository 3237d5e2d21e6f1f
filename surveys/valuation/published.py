"""The endowment premiums of Klein Elmalem, Gonen and Segal-Halevi (arXiv 2504.16852, Table 2)."""

from typing import NamedTuple


class PublishedPremium(NamedTuple):
    premium: float
    p_value: float


# From a survey of 45 owners, in percentage points. The table has no row for `good_exposure`.
PUBLISHED_PREMIUMS: dict[str, PublishedPremium] = {
    "renovated": PublishedPremium(-15.57018, 0.0840),
    "balcony": PublishedPremium(-7.406832, 0.1281),
    "garden": PublishedPremium(10.0, 0.1639),
    "parking": PublishedPremium(-6.18254, 0.1995),
    "storage": PublishedPremium(1.92547, 0.6444),
    "safe_room": PublishedPremium(-7.27941, 0.2720),
    "air_conditioning": PublishedPremium(-9.92424, 0.3789),
    "high_floor": PublishedPremium(-10.9375, 0.0440),
    "low_floor": PublishedPremium(-6.53509, 0.1359),
    "elevator": PublishedPremium(0.17081, 0.9742),
    "accessible": PublishedPremium(0.27941, 0.9579),
    "more_than_4_rooms": PublishedPremium(-13.36765, 0.1298),
    "fewer_than_4_rooms": PublishedPremium(-4.3, 0.4628),
    "spacious_living": PublishedPremium(-10.02381, 0.2170),
    "building_rights": PublishedPremium(-11.25926, 0.2557),
    "view": PublishedPremium(12.65839, 0.0266),
    "road_facing": PublishedPremium(-6.11888, 0.5410),
    "three_air_directions": PublishedPremium(1.63235, 0.7796),
    "natural_light": PublishedPremium(14.36275, 0.1536),
}
