"""Figs. 1 and 2: the rule, the densities of the opinions in time, and the decay of moderates."""

from fractions import Fraction

from opinion2d.core.topologies import Lattice
from opinion2d.paper import needs
from opinion2d.paper.figure import Figure
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Ratio, RatioList, Sampled, Section, Side, Sides
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.hardening import Hardening
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.stats.claims import SMALL_R, Claim, by_id


class SingleRuns(Section):
    """The side of the single runs that figures show, and the small r of Figs. 2a and 3a."""

    side: Side
    densities_r: Ratio
    rho_r: Ratio


class Persuasion(Sampled):
    """The sides and the small r at which the decay of moderates is averaged."""

    sides: Sides
    r: RatioList


SECTIONS = (Persuasion, SingleRuns)


def named_runs(config: Config, small_r: dict[str, Fraction], *kinds: str) -> dict[str, Ensemble]:
    """Return the single runs of a figure by their names in its tables.

    The run at a small r comes first, if the model uses r. Then comes the first run with each of
    the `kinds` of stripes or, if the model forms none, the first run of all.
    """
    lattice, model = Lattice.square(config[SingleRuns].side), config.simulated()
    runs = {}
    if config.uses_r():
        for name, r in small_r.items():
            runs[name] = config.ensemble(SingleRun("any"), lattice, runs=1, r=r)
    if not traits.forms_stripes(model):
        return runs | {"first": config.ensemble(SingleRun("any"), lattice, runs=1)}
    for kind in kinds:
        experiment = SingleRun(kind, is_optional=not traits.is_papers(model))
        runs["type1" if kind == "none" else kind] = config.ensemble(experiment, lattice, runs=1)
    return runs


def runs_of_fig2(config: Config) -> dict[str, Ensemble]:
    """Return three runs: at small r, the first without stripes, the first with straight ones."""
    return named_runs(config, {"densities": config[SingleRuns].densities_r}, "none", "straight")


def single_runs(config: Config) -> list[Ensemble]:
    """Return the runs of Fig. 2 as a list."""
    return list(runs_of_fig2(config).values())


def after_one_sign_is_gone(config: Config) -> list[Ensemble]:
    """Return runs that are followed from the time t0 at which one sign dies out."""
    section = config[Persuasion]
    return config.grid(Hardening(), section.sides, section.runs, section.r)


FIGURES = (
    Figure(
        "fig1",
        place=1,
        category="The model",
        inputs=(),
        needs=(needs.SHORT_PAIR_RULE,),
        caption=(
            "The update rules, drawn from the table that the engines use. (a, b) Neighbours of one "
            "sign become extremists with probability p. (c, d) Neighbours of opposite signs move "
            "towards each other with probability q. Negative opinions are blue, positive ones red, "
            "and moderates are pale."
        ),
    ),
    Figure(
        "fig2",
        place=2,
        category="Single runs",
        inputs=(single_runs,),
        needs=(),
        caption=(
            "Densities of the four opinions in single runs. (a) At small r, with the exponential "
            "decay that follows the loss of one sign at t₀. (b) The first run without stripes. (c) "
            "The first run with straight stripes."
        ),
    ),
    Figure(
        "persuasion",
        place=2.5,
        category="Not shown in the paper",
        inputs=(after_one_sign_is_gone,),
        needs=(needs.R, needs.SIGNS, needs.MODERATES, needs.SURE_CONSENSUS),
        caption=(
            "(a) The decay of moderates once one sign is gone, at small r. Colours give r, as in "
            "(b); each r is shown at other times. (b) The distribution of their density at that "
            "moment, with the values of the paper's two single runs."
        ),
    ),
)


CLAIMS = by_id(
    Claim("small_r_decay", "persuasion", "decay rate of x₁ after t₀, over r", 1, 0.05, r=SMALL_R),
    Claim("x1_t0_r1e-3", "persuasion", "x₁(t₀) at r = 10⁻³", 0.34, 0.005, "one run", r=SMALL_R),
    Claim("x1_t0_r1e-4", "persuasion", "x₁(t₀) at r = 10⁻⁴", 0.7, 0.05, "one run", r=SMALL_R),
)
SINGLE_RUN_RATIOS = {"x1_t0_r1e-3": 1e-3, "x1_t0_r1e-4": 1e-4}
# The paper's Fig. 2 only illustrates, so we report how rare its times are, and give no verdict.
FIG2A_R = 1e-3
FIG2A_T0 = 2150
