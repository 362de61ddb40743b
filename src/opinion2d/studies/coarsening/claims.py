"""The values that this study tests."""

from opinion2d.stats.claims import ANY_R, Claim, by_id

# The runs behind Fig. 6 measure the two claims on diagonal stripes.
CLAIMS = by_id(
    Claim("coarsening_exponent", "3", "decay exponent of ⟨ρ⟩", 0.46, 0.005, side=300),
    Claim("moderates_exponent", "3", "decay exponent of ⟨x₁ + x₋₁⟩", 0.46, 0.005, side=300),
    Claim("diagonal_fraction", "3", "share of runs with diagonal stripes", 0.03, 0.005),
    Claim("diagonal_rho_ratio", "3", "plateau of ρ, diagonal over straight", 2**0.5, 2**0.5 / 10),
    Claim(
        "polarization_threshold",
        "polarization",
        "r above which extremists outnumber moderates",
        1 / 3,
        1 / 30,
        r=ANY_R,
    ),
    Claim(
        "polarized_sooner",
        "polarization",
        "that threshold, against mean field's",
        1,
        0,
        "below",
        r=ANY_R,
    ),
)
