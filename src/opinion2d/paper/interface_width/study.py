"""Fig. 11: the gap at breaking, and the roughness of interfaces that causes it.

An interface's width W is the standard deviation of its position over the rows. Its reach d_max is
its largest deviation from its mean position.
"""

from opinion2d.paper import needs
from opinion2d.paper.breaking.study import from_stripes
from opinion2d.paper.breaking.theory import GAP_EXPONENT
from opinion2d.paper.diffusion.study import free_interfaces
from opinion2d.paper.figure import Figure
from opinion2d.stats.claims import Claim, by_id

SECTIONS = ()


FIGURES = (
    Figure(
        "fig11",
        place=11,
        category="Stripes",
        inputs=(from_stripes, free_interfaces),
        needs=needs.STRIPES,
        caption=(
            "(a) The gap at breaking under three definitions, and twice an interface's largest "
            "reach, over the paper's power of L. (b) The collapse of the interface width with the "
            "paper's exponents, beside the Edwards–Wilkinson curve. Local exponents (c) of the "
            "distances in (a), and (d) of the width on the largest lattice."
        ),
    ),
)


CLAIMS = by_id(
    Claim("gap_exponent", "11", "exponent of the gap at breaking", GAP_EXPONENT, 0.0005, limit=0.5),
    Claim(
        "dmax_exponent",
        "11",
        "exponent of ⟨d_max⟩",
        GAP_EXPONENT,
        0.0005,
        stated_range=(20, 100),
        limit=0.5,
    ),
    Claim("gap_over_2dmax", "11", "gap at breaking over 2⟨d_max⟩", 1, 0.1),
    Claim("roughness_alpha", "11", "roughness exponent α", 0.5, 0.05, limit=0.5),
    Claim("growth_beta", "11", "growth exponent β", 0.25, 0.025, limit=0.25),
    Claim("dynamic_z", "11", "dynamic exponent z", 2, 0.2, limit=2),
    Claim("width_plateau", "11", "plateau of ⟨W⟩/√L", 0.22, 0.005),
)
