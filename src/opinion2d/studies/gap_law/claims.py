"""The values that this study tests."""

from functools import partial

from opinion2d.stats.claims import EXACT, Claim, by_id, exact, hypothesis
from opinion2d.studies.gap_law.airy import AIRY_MEAN, AIRY_SPREAD
from opinion2d.studies.large_sizes.claims import FAR_SIDE

_far = partial(Claim, side=FAR_SIDE)
CLAIMS = by_id(
    _far("gap_exponent_750", "gap_law", "exponent of the gap at large L", 0.525, 0.0005),
    hypothesis(
        "root_law", "gap_law", "a√L − b from small L, over the gap at large L", 1, EXACT, side=750
    ),
    hypothesis("power_law", "gap_law", "a power of L from small L, over it", 1, EXACT, side=750),
    exact("airy_mean", "gap_law", "mean of d_max/W as L → ∞", AIRY_MEAN, side=256),
    exact("airy_spread", "gap_law", "its standard deviation", AIRY_SPREAD, side=256),
)
