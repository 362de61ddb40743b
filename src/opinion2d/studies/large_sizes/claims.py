"""The values that this study tests."""

from functools import partial

from opinion2d.stats.claims import EXACT, Claim, by_id, check

FAR_SIDE, NEARLY_LIMITING_SLOPE = 750, 1.545  # as the paper predicts
_far = partial(Claim, side=FAR_SIDE)
CLAIMS = by_id(
    _far("approximation_III_750", "large_sizes", "approximation III over estimated τ_b", 1, 0.1),
    _far("half_slope_750", "large_sizes", "estimated ν at L = 750", NEARLY_LIMITING_SLOPE, 0.0005),
    _far("crossing_side", "large_sizes", "L at which it falls to 1.545", FAR_SIDE, FAR_SIDE / 10),
    check("estimator_over_direct", "large_sizes", "estimated τ_b over direct runs", 1, EXACT),
    check("estimator_gap", "large_sizes", "estimated gap over direct runs", 1, EXACT),
    check("estimator_zone", "large_sizes", "τ_b from the widest zone over the narrowest", 1, EXACT),
)
