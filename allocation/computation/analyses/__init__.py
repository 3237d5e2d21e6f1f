"""Evidence about a finished run.

Every analysis takes `(inputs, rules, seed, result, progress=None)`. It returns a dictionary, ready
for JSON, that the last TypedDict of its module describes.
"""

from allocation.computation.analyses.answers_review import answers_review
from allocation.computation.analyses.baselines import practice
from allocation.computation.analyses.cap_curve import cap_curve
from allocation.computation.analyses.envy_map import envy_map
from allocation.computation.analyses.manipulation import lying
from allocation.computation.analyses.sensitivity import shaking
from allocation.computation.analyses.staff_terms import own_terms
from allocation.computation.analyses.without_adjustment import without_adjustment
from allocation.computation.analyses.worse_off import worse_off

__all__ = [
    "answers_review",
    "cap_curve",
    "envy_map",
    "lying",
    "own_terms",
    "practice",
    "shaking",
    "without_adjustment",
    "worse_off",
]
