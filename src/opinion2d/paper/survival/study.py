"""Figs. 5 and 6: the survival probability S(t), and the consensus time against the size.

S(t) is the share of runs that have not reached consensus by the time t. S(t) shows two types of
run: quick ones (type 1), and slow ones that are held up by stripes (type 2).
"""

from typing import Annotated

from pydantic import Field

from opinion2d.paper.figure import Figure
from opinion2d.settings import inputs
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Sampled, Sides, SizeFit, sorted_set, whole
from opinion2d.shards.ensembles import Ensemble
from opinion2d.stats.claims import Claim, by_id


def _side(value: object) -> int:
    return inputs.whole_number("", value, inputs.SIDES)


class Survival(Sampled):
    """The lattice sides of Fig. 5."""

    sides: Sides


class Scaling(SizeFit):
    """The lattice sides of Fig. 6. A small lattice gets up to `extra_runs` times the runs."""

    extra_runs: Annotated[int, whole(1, 100)] = 1
    small_sides: Annotated[list[int], sorted_set(_side, may_be_empty=True)] = Field([])


SECTIONS = (Scaling, Survival)


def large_sides(config: Config) -> list[Ensemble]:
    """Return the runs of Fig. 5: from a random start to consensus, at each side."""
    return config.grid(config.to_consensus(), config[Survival].sides, config[Survival].runs)


def _runs_of_fig6(config: Config, sides: list[int]) -> list[Ensemble]:
    """Return runs to consensus at these sides. Smaller lattices are far cheaper, and get more."""
    section = config[Scaling]
    runs = section.runs or config.runs
    ensembles = []
    for side in sides:
        multiple = min(round((section.sides[-1] / side) ** 3), section.extra_runs)
        ensembles += config.grid(config.to_consensus(), [side], multiple * runs)
    return ensembles


def all_sides(config: Config) -> list[Ensemble]:
    """Return the runs behind the mean times of Fig. 6."""
    return _runs_of_fig6(config, config[Scaling].sides)


def small_sides(config: Config) -> list[Ensemble]:
    """Return runs on still smaller lattices, which show how nu depends on the sizes in its fit."""
    section = config[Scaling]
    return _runs_of_fig6(config, [side for side in section.small_sides if side < section.sides[0]])


FIGURES = (
    Figure(
        "fig5",
        place=5,
        category="Consensus times",
        inputs=(large_sides,),
        needs=(),
        caption=(
            "The probability S(t) that a run has not reached consensus, with bands of one standard "
            "error. (a) Against t. (b) The early drop, against t/N. (c) The tail, against t over "
            "the paper's power of N."
        ),
    ),
    Figure(
        "fig6",
        place=6,
        category="Consensus times",
        inputs=(all_sides, small_sides),
        needs=(),
        caption=(
            "(a) Mean consensus times of all runs, of the quick type 1 and of the slow type 2. "
            "Dashed lines are our fits, and dotted ones have the paper's slopes. (b) The paper's "
            "mixture of the two types. (c) The share of slow runs, by the cut in S(t) and by "
            "winding. (d) The exponent ν of τ, fitted from each smallest N to the largest. (e) The "
            "local exponents of the three times, with the paper's values dotted."
        ),
    ),
)


CLAIMS = by_id(
    Claim("nu_tail", "5", "exponent of the tail's time constant", 1.71, 0.005, limit=1.5),
    Claim("nu", "6", "exponent of τ(N)", 1.64, 0.005, limit=1.5),
    Claim("nu_1", "6", "exponent of τ₁(N)", 1.0, 0.05),
    Claim("nu_2", "6", "exponent of τ₂(N)", 1.71, 0.005, limit=1.5),
    Claim("type2_fraction", "6", "share of type-2 runs", 0.34, 0.005),
    Claim("type2_trend", "6", "trend of the share of slow runs with ln N", 0, 0.005, "below"),
    Claim("tau2_over_tau1_400", "6", "τ₂/τ₁ at N = 400", 10, 1, side=20),
    Claim("tau2_over_tau1_10000", "6", "τ₂/τ₁ at N = 10⁴", 100, 10),
    Claim("mixture", "6", "(0.66 τ₁ + 0.34 τ₂)/τ", 1, 0.1),
    Claim("diagonal_fraction", "6", "share of runs with diagonal stripes", 0.03, 0.005),
    Claim("diagonal_rho_ratio", "6", "plateau of ρ, diagonal over straight", 2**0.5, 2**0.5 / 10),
)
TYPE2_FRACTION = CLAIMS["type2_fraction"].value
RATIO_SITES = (400, 10_000)  # at which the paper quotes τ₂/τ₁
FIG2B_END = 2400  # the length of the paper's example of a quick run
