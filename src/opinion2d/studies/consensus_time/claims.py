"""The values that this study tests."""

from opinion2d.stats.claims import LARGE_R, SMALL_R, Claim, by_id

CLAIMS = by_id(
    Claim("small_r_law", "4", "τ r / ln N at the smallest r", 1, 0.1, side=30, r=SMALL_R),
    Claim("large_r_exponent", "4", "exponent of τ(r) at the largest r", 2, 0.1, side=30, r=LARGE_R),
)
