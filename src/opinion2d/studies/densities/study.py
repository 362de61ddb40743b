"""Figs. 1 and 2: the rule, the densities of the opinions in time, and the decay of moderates."""

from opinion2d.reading.config_fields import Ratio, RatioList, Sampled, Section, Side, Sides
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.hardening import Hardening
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.stats.claims import SMALL_R, Claim, by_id
from opinion2d.studies import Figure
from opinion2d.studies.config import Config


class SingleRuns(Section):
    side: Side
    densities_r: Ratio
    rho_r: Ratio


class Persuasion(Sampled):
    sides: Sides
    r: RatioList


SECTIONS = (Persuasion, SingleRuns)


def single_runs(config: Config) -> list[Ensemble]:
    """One at small r, the first without stripes, and the first with straight ones."""
    side, small_r = [config[SingleRuns].side], [config[SingleRuns].densities_r]
    return [
        *config.grid(SingleRun("any"), side, 1, small_r),
        *config.grid(SingleRun("none"), side, 1),
        *config.grid(SingleRun("straight"), side, 1),
    ]


def after_one_sign_is_gone(config: Config) -> list[Ensemble]:
    section = config[Persuasion]
    return config.grid(Hardening(), section.sides, section.runs, section.r)


FIGURES = (
    Figure(
        "fig1",
        place=1,
        category="The model",
        inputs=(),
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
        caption=(
            "(a) The decay of moderates once one sign is gone, at small r. (b) The distribution of "
            "their density at that moment, with the values of the paper's two single runs."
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
FIG2A_R, FIG2A_T0, FIG2B_END = 1e-3, 2150, 2400
