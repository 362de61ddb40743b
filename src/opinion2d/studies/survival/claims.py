"""The values that this study tests."""

from opinion2d.stats.claims import Claim, by_id

CLAIMS = by_id(
    Claim("nu", "6", "exponent of τ(N)", 1.64, 0.005),
    Claim("nu_1", "6", "exponent of τ₁(N)", 1.0, 0.05),
    Claim("nu_2", "6", "exponent of τ₂(N)", 1.71, 0.005),
    Claim("type2_fraction", "6", "share of type-2 runs", 0.34, 0.005),
    Claim("type2_trend", "6", "trend of the share of slow runs with ln N", 0, 0.005, "below"),
    Claim("tau2_over_tau1_400", "6", "τ₂/τ₁ at N = 400", 10, 1, side=20),
    Claim("tau2_over_tau1_10000", "6", "τ₂/τ₁ at N = 10⁴", 100, 10),
    Claim("mixture", "6", "(0.66 τ₁ + 0.34 τ₂)/τ", 1, 0.1),
)
TYPE2_FRACTION = CLAIMS["type2_fraction"].value
RATIO_SITES = (400, 10_000)  # at which the paper quotes τ₂/τ₁
