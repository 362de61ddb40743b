"""Figs. 7 to 10: how long stripes take to break, and the paper's theory of it.

A run starts from two straight stripes. Their interfaces wander until they touch, at the breaking
time tau_b. The mean distance between them at that moment is the gap.
"""

from opinion2d.paper import needs
from opinion2d.paper.densities.study import SingleRuns
from opinion2d.paper.diffusion.study import free_interfaces
from opinion2d.paper.figure import Figure
from opinion2d.paper.survival.study import Scaling, all_sides
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import SizeFit
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ThroughBreaking
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.stats.claims import Claim, by_id


class Breaking(SizeFit):
    """The sides of Figs. 9 and 11a, and the window of their fits."""


SECTIONS = (Breaking,)


def single_run(config: Config) -> list[Ensemble]:
    """Return one run from stripes, with snapshots."""
    return config.grid(SingleRun("stripes"), [config[SingleRuns].side], runs=1)


def _through_breaking(config: Config) -> ThroughBreaking:
    return ThroughBreaking(config.simulated().max_time)


def from_stripes(config: Config) -> list[Ensemble]:
    """Return runs from stripes, through breaking to consensus, at each side."""
    return config.grid(_through_breaking(config), config[Breaking].sides, config[Breaking].runs)


def beside_random_starts(config: Config) -> list[Ensemble]:
    """Return runs from stripes at the sides of Fig. 6."""
    return config.grid(_through_breaking(config), config[Scaling].sides, config[Breaking].runs)


FIGURES = (
    Figure(
        "fig7",
        place=7,
        category="Stripes",
        inputs=(single_run, beside_random_starts, all_sides, free_interfaces),
        needs=needs.STRIPES,
        caption=(
            "(a) One run from two stripes: start, diffusion, breaking and shrinking. Frames are "
            "centred on the stripe that breaks, and lines mark its interfaces. (b) The mean times "
            "to breaking and to consensus from stripes, beside the times from random starts and "
            "the formula for τ. (c) The same over τ_b."
        ),
    ),
    Figure(
        "fig8",
        place=8,
        category="Stripes",
        inputs=(single_run,),
        needs=needs.STRIPES,
        caption=(
            "Interfaces as point particles. (a) A simulated stripe. (b) Its two interfaces on the "
            "unrolled torus. (c) Their distance, which diffuses between absorbing ends at 0 and L."
        ),
    ),
    Figure(
        "fig9",
        place=9,
        category="Stripes",
        inputs=(from_stripes, free_interfaces),
        needs=needs.STRIPES,
        caption=(
            "(a) The mean breaking time and its three approximations, with our constants; the "
            "third also with the paper's. (b) Its local slope."
        ),
    ),
    Figure(
        "fig10",
        place=10,
        category="Stripes",
        inputs=(single_run,),
        needs=needs.STRIPES,
        caption=(
            "Interfaces as rods. (a) A simulated stripe at the step that breaks it. (b, c) Rods as "
            "long as the gap at breaking touch on either side. (d, e) That shortens the interval "
            "in which their distance diffuses."
        ),
    ),
)


CLAIMS = by_id(
    Claim("tau_s_over_tau_b", "7", "τ_s/τ_b", 1, 0.1),
    Claim("tau2_over_tau_b", "7", "τ₂/τ_b", 1, 0.1),
    Claim("tau_over_034_tau_b", "7", "τ/(0.34 τ_b)", 1, 0.1),
    Claim("tau_formula", "7", "the formula for τ, over simulation", 1, 0.1),
    Claim("approximation_I", "9", "least ratio of approximation I to τ_b", 1, 0.1, "above"),
    Claim("approximation_II", "9", "approximation II over τ_b", 1, 0.1),
    Claim("approximation_III", "9", "approximation III over τ_b", 1, 0.1),
    Claim(
        "local_slope_45", "9", "half the local slope of τ_b(L) at L = 45", 1.73, 0.005, limit=1.5
    ),
)
FORMULAS_FROM_SIDE = 15  # where the paper holds its approximations to be good
SLOPE_SIDE = 45  # where it quotes the local slope
