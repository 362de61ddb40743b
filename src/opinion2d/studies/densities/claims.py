"""The values that this study tests."""

from opinion2d.stats.claims import SMALL_R, Claim, by_id

CLAIMS = by_id(
    Claim("small_r_decay", "persuasion", "decay rate of x₁ after t₀, over r", 1, 0.05, r=SMALL_R),
    Claim("x1_t0_r1e-3", "persuasion", "x₁(t₀) at r = 10⁻³", 0.34, 0.005, "one run", r=SMALL_R),
    Claim("x1_t0_r1e-4", "persuasion", "x₁(t₀) at r = 10⁻⁴", 0.7, 0.05, "one run", r=SMALL_R),
)
SINGLE_RUN_RATIOS = {"x1_t0_r1e-3": 1e-3, "x1_t0_r1e-4": 1e-4}
# The paper's Fig. 2 only illustrates, so we report how rare its times are, and give no verdict.
FIG2A_R, FIG2A_T0, FIG2B_END = 1e-3, 2150, 2400
