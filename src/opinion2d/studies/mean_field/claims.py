"""The values that this study tests."""

from typing import Any

from opinion2d.stats.claims import ANY_R, LARGE_R, ROUND, Claim, by_id, hypothesis, theory

_LARGE: dict[str, Any] = {"side": 10_000, "r": LARGE_R}
CLAIMS = by_id(
    Claim(
        "mean_field_r_exponent",
        "mean_field",
        "mean field: exponent of τ(r)",
        2,
        2 * ROUND,
        side=1000,
        r=(1000, LARGE_R[1]),  # where the linear theory is within 1% of its limit
    ),
    Claim(
        "mean_field_log_law",
        "mean_field",
        "mean field: dτ/d ln N, large N over small",
        1,
        ROUND,
        **_LARGE,
    ),
    Claim(
        "mean_field_threshold",
        "mean_field",
        "mean field: r above which it polarizes",
        1,
        ROUND,
        **_LARGE,
    ),
    theory("linear_theory", "mean_field", "dτ/d ln N over the linear theory", 1, ROUND, **_LARGE),
    hypothesis(
        "lead_exponent", "lead", "lattice: exponent of the time of the lead", -1, ROUND, r=ANY_R
    ),
    hypothesis(
        "lead_sooner", "lead", "that time over mean field's, at most", 1, 0, "below", r=ANY_R
    ),
)
