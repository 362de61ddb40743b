"""The formula for tau of the theory of stripes, with inputs from every size, and at other r."""

from functools import partial

from opinion2d.core.starts import Stripes
from opinion2d.extensions.experiments.births import Births
from opinion2d.extensions.experiments.strips import Wandering, room_to_wander
from opinion2d.extensions.large_sizes.study import LargeSizes, contact, wandering
from opinion2d.paper.figure import Figure
from opinion2d.paper.survival.study import Scaling, all_sides
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import RatioList, Runs, Sampled, Sides, Time
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.stats.claims import ANY_R, OUR_FORMULA, ROUND, by_id, check, hypothesis


class Formula(Sampled):
    """The number of short runs that measure stripes at their birth."""


class OtherRatios(Sampled):
    """The values of r and the sides at which the theories of stripes are tested again."""

    r: RatioList
    sides: Sides
    stripe_runs: Runs
    lag: Time


SECTIONS = (Formula, OtherRatios)


def births(config: Config) -> list[Ensemble]:
    """Return short runs that stop when stripes are born, at the sides of Fig. 6."""
    return config.grid(Births(), config[Scaling].sides, config[Formula].runs)


def strips(config: Config) -> list[Ensemble]:
    """Return runs to breaking on narrow tori, at the sides of Fig. 6."""
    large = config[LargeSizes]
    return [contact(config, side, large.zone, large.roughness) for side in config[Scaling].sides]


def births_by_ratio(config: Config) -> list[Ensemble]:
    """Return short runs that stop when stripes are born, for each side and r."""
    section = config[OtherRatios]
    return config.grid(Births(), section.sides, config[Formula].runs, section.r)


def whole_runs_by_ratio(config: Config) -> list[Ensemble]:
    """Return runs from a random start to consensus, for each side and r."""
    section = config[OtherRatios]
    return config.grid(ToConsensus(), section.sides, section.runs, section.r)


def stripes_by_ratio(config: Config) -> list[Ensemble]:
    """Return runs from stripes, for each side and r."""
    section = config[OtherRatios]
    return config.grid(ThroughBreaking(), section.sides, section.stripe_runs, section.r)


def wandering_by_ratio(config: Config) -> list[Ensemble]:
    """Return runs that measure d. Interfaces slow down as 1/q^2, so the lag grows to match."""
    section = config[OtherRatios]
    experiments = {r: Wandering(round(section.lag * (1 + r) ** 2), Stripes()) for r in section.r}
    return [
        config.ensemble(experiment, room_to_wander(side), section.stripe_runs, r)
        for side in section.sides
        for r, experiment in experiments.items()
    ]


FIGURES = (
    Figure(
        "formula",
        place=15,
        category="Extensions",
        inputs=(births, strips, wandering, all_sides),
        caption=(
            "(a) The widths of straight stripes at birth. (b) The lifetimes that diffusion gives "
            "to stripes of the measured widths, over the simulated ones. (c) Our formula, with "
            "smoothed and unsmoothed inputs, and the paper's, over the simulated consensus time. "
            "The grey band is the tolerance to which we hold our formula."
        ),
    ),
    Figure(
        "other_ratios",
        place=15.5,
        category="Extensions",
        inputs=(births_by_ratio, whole_runs_by_ratio, stripes_by_ratio, wandering_by_ratio),
        caption=(
            "Stripes at other r. (a) The diffusion constant of an interface. (b) The gap at "
            "breaking. (c) The rod formula over the simulated breaking time. (d) The paper's "
            "theory (open) and ours (filled) over the simulated consensus time. The sizes are set "
            "a little apart in r."
        ),
    ),
)


_ours = partial(check, value=1, precision=OUR_FORMULA)
_elsewhere = partial(hypothesis, figure="other_ratios", value=1, side=50, r=ANY_R)
CLAIMS = by_id(
    _ours("our_formula", "formula", "our formula / τ"),
    _ours("formula_by_size", "formula", "our formula, unsmoothed / τ"),
    _ours("derived_straight", "formula", "life of straight stripes, derived / simulated"),
    _ours("derived_diagonal", "formula", "the same for diagonal stripes", precision=ROUND),
    _elsewhere("rods_at_other_r", quantity="approximation II / τ_b, all r", precision=ROUND),
    _elsewhere("paper_at_other_r", quantity="0.34 × approximation II / τ", precision=ROUND),
    _elsewhere("ours_at_other_r", quantity="our formula / τ, all r", precision=OUR_FORMULA),
)
