"""The values that this study tests."""

from opinion2d.stats.claims import Claim, by_id

CLAIMS = by_id(
    Claim("diffusion_d", "diffusion", "d in D_L = d/L", 0.04, 0.005),
    Claim("diffusion_exponent", "diffusion", "exponent of D_L(L)", -1, 0.05),
)
