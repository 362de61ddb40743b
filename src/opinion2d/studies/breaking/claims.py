"""The values that this study tests."""

from opinion2d.stats.claims import Claim, by_id

CLAIMS = by_id(
    Claim("tau_s_over_tau_b", "7", "τ_s/τ_b", 1, 0.1),
    Claim("tau2_over_tau_b", "7", "τ₂/τ_b", 1, 0.1),
    Claim("tau_over_034_tau_b", "7", "τ/(0.34 τ_b)", 1, 0.1),
    Claim("tau_formula", "7", "the formula for τ, over simulation", 1, 0.1),
    Claim("approximation_I", "9", "least ratio of approximation I to τ_b", 1, 0.1, "above"),
    Claim("approximation_II", "9", "approximation II over τ_b", 1, 0.1),
    Claim("approximation_III", "9", "approximation III over τ_b", 1, 0.1),
    Claim("local_slope_45", "9", "half the local slope of τ_b(L) at L = 45", 1.73, 0.005),
)
FORMULAS_FROM_SIDE = 15  # where the paper holds its approximations to be good
SLOPE_SIDE = 45
