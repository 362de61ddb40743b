"""The diffusion of a free interface, which the paper describes without a plot.

The variance of the mean position of an interface of length L grows as 2 D_L t, with D_L = d/L.
"""

import math

from opinion2d.paper import needs
from opinion2d.paper.figure import Figure
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import SizeFit, Window
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.free_interfaces import USUAL_SPAN, FreeInterfaces, wide_lattice
from opinion2d.stats.claims import Claim, by_id


class Interfaces(SizeFit):
    """The lengths of free interfaces, and two windows of time.

    The width grows during `growth_times`, and is level during `steady_times`, which are in units
    of L².
    """

    growth_times: Window
    steady_times: Window


SECTIONS = (Interfaces,)


def free_interfaces(config: Config) -> list[Ensemble]:
    """Return runs from stripes, on lattices so wide that the interfaces never meet."""
    section = config[Interfaces]
    span = max(USUAL_SPAN, math.ceil(section.steady_times[1]))
    widening = 1 if traits.is_papers(config.simulated()) else 2  # other interfaces may be quicker
    return [
        config.ensemble(FreeInterfaces(span), wide_lattice(side, widening), section.runs)
        for side in section.sides
    ]


FIGURES = (
    Figure(
        "diffusion",
        place=8.5,
        category="Not shown in the paper",
        inputs=(free_interfaces,),
        needs=needs.STRIPES,
        caption=(
            "(a) The variance of a free interface's mean position. (b) The same, times L. (c) The "
            "diffusion coefficient against L."
        ),
    ),
)


CLAIMS = by_id(
    Claim("diffusion_d", "diffusion", "d in D_L = d/L", 0.04, 0.005),
    Claim("diffusion_exponent", "diffusion", "exponent of D_L(L)", -1, 0.05),
)
