"""Where the gap's exponent 0.525 comes from, and the distribution of an interface's reach."""

import math
from functools import partial

from opinion2d.core.topologies import Lattice
from opinion2d.extensions.experiments.heights import Heights
from opinion2d.extensions.large_sizes.study import FAR_SIDE, strips
from opinion2d.extensions.theory.airy import AIRY_MEAN, AIRY_SPREAD
from opinion2d.paper.breaking.study import from_stripes
from opinion2d.paper.figure import Figure
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Sizes
from opinion2d.shards.ensembles import Ensemble
from opinion2d.stats.claims import EXACT, Claim, by_id, exact, hypothesis


class GapLaw(Sizes):
    """The lengths of the free interfaces whose reach is measured."""


SECTIONS = (GapLaw,)


def rough_interfaces(config: Config) -> list[Ensemble]:
    """Return free interfaces at t = L², each with 2.5 sqrt(L) columns to either side."""
    section = config[GapLaw]
    ensembles = []
    for side in section.sides:
        lattice = Lattice(side, 4 * math.ceil(2.5 * side**0.5))
        ensembles.append(config.ensemble(Heights(until=side**2), lattice, section.runs))
    return ensembles


FIGURES = (
    Figure(
        "gap_law",
        place=13,
        category="Extensions",
        inputs=(from_stripes, strips, rough_interfaces),
        caption=(
            "(a) The gap at breaking over √L. Both laws are fitted to the direct runs alone. (b) "
            "The largest reach of a free interface, in units of the root mean square width. (c) "
            "Its mean, against the Airy distribution's."
        ),
    ),
)


_far = partial(Claim, side=FAR_SIDE)
CLAIMS = by_id(
    _far("gap_exponent_750", "gap_law", "exponent of the gap at large L", 0.525, 0.0005, limit=0.5),
    hypothesis("root_law", "gap_law", "gap, a√L − b from small L / measured", 1, EXACT, side=750),
    hypothesis("power_law", "gap_law", "gap, power from small L / measured", 1, EXACT, side=750),
    exact("airy_mean", "gap_law", "mean of d_max/W as L → ∞", AIRY_MEAN, side=256),
    exact("airy_spread", "gap_law", "spread of d_max/W as L → ∞", AIRY_SPREAD, side=256),
)
