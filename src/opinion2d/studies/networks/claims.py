"""The values that this study tests."""

from opinion2d.stats.claims import APPROXIMATE, by_id, hypothesis

CLAIMS = by_id(
    hypothesis(
        "dense_limit",
        "networks",
        "τ at the highest degree over mean field",
        1,
        APPROXIMATE,
        side=500,
    ),
    hypothesis(
        "degree_trend", "networks", "exponent of τ(K), regular graphs", 0, 0, "below", side=500
    ),
)
