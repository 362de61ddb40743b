"""The values that this study tests."""

from functools import partial

from opinion2d.stats.claims import ANY_R, APPROXIMATE, OUR_FORMULA, by_id, check, hypothesis

_ours = partial(check, value=1, precision=OUR_FORMULA)
_elsewhere = partial(hypothesis, figure="other_ratios", value=1, side=50, r=ANY_R)
CLAIMS = by_id(
    _ours("our_formula", "formula", "our formula for τ, over simulation"),
    _ours("formula_by_size", "formula", "the same, from each size's own inputs"),
    _ours("derived_straight", "formula", "derived lifetime of straight stripes, over it"),
    _ours("derived_diagonal", "formula", "and of diagonal ones", precision=APPROXIMATE),
    _elsewhere(
        "rods_at_other_r", quantity="approximation II over τ_b, all r", precision=APPROXIMATE
    ),
    _elsewhere("paper_at_other_r", quantity="0.34 times it, over τ", precision=APPROXIMATE),
    _elsewhere("ours_at_other_r", quantity="our formula over τ, all r", precision=OUR_FORMULA),
)
