"""Fig. 3: coarsening, and whether extremists outnumber moderates meanwhile.

rho is the share of bonds between unlike opinions. It decays as domains grow.
"""

from typing import Self

from pydantic import model_validator

from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.paper import needs
from opinion2d.paper.densities.study import SingleRuns, named_runs
from opinion2d.paper.figure import Figure
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import RatioList, Sampled, Side, Time, Window, need_reach
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.domain_growth import DomainGrowth
from opinion2d.stats.claims import ANY_R, Claim, by_id


class Coarsening(Sampled):
    """The large lattice of Fig. 3c, and the times over which its decay is fitted."""

    side: Side
    until: Time
    fit_times: Window

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_reach(self.until, "fit_times", self.fit_times[1])
        return self


class Polarization(Sampled):
    """The values of r at which extremists are counted, and the `time` of the main count."""

    side: Side
    r: RatioList
    until: Time
    time: Time

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_reach(self.until, "time", self.time)
        return self


SECTIONS = (Coarsening, Polarization)


def runs_of_fig3(config: Config) -> dict[str, Ensemble]:
    """Return one run at small r, and then the first run with each type of stripes."""
    return named_runs(config, {"rho": config[SingleRuns].rho_r}, *STRIPE_TYPES)


def single_runs(config: Config) -> list[Ensemble]:
    """Return the runs of Fig. 3 as a list."""
    return list(runs_of_fig3(config).values())


def large_lattice(config: Config) -> list[Ensemble]:
    """Return runs that measure rho and the moderates against time."""
    section = config[Coarsening]
    return config.grid(DomainGrowth(section.until), [section.side], section.runs)


def by_ratio(config: Config) -> list[Ensemble]:
    """Return runs that measure the moderates against time, at each r."""
    section = config[Polarization]
    return config.grid(DomainGrowth(section.until), [section.side], section.runs, section.r)


FIGURES = (
    Figure(
        "fig3",
        place=3,
        category="Single runs",
        inputs=(single_runs, large_lattice),
        needs=(),
        caption=(
            "The density ρ of bonds between unlike states. (a) One run at small r. (b) The first "
            "run of each type. Numbers mark the snapshots below. (c) Ensemble means of ρ and of "
            "the density of moderates. (d) Their local exponents of decay."
        ),
    ),
    Figure(
        "polarization",
        place=11.5,
        category="Not shown in the paper",
        inputs=(by_ratio,),
        needs=(needs.R, needs.SIGNS, needs.MODERATES),
        caption=(
            "(a) The share of extremists during coarsening. (b) The r at which they are half of "
            "all nodes, against the time at which they are counted."
        ),
    ),
)


CLAIMS = by_id(
    Claim("coarsening_exponent", "3", "decay exponent of ⟨ρ⟩", 0.46, 0.005, side=300, limit=0.5),
    Claim(
        "moderates_exponent", "3", "decay exponent of ⟨x₁ + x₋₁⟩", 0.46, 0.005, side=300, limit=0.5
    ),
    # The paper has extremists outnumber moderates at all times.
    Claim("most_moderates", "3", "largest share of moderates at any time", 0.5, 0, "below"),
    Claim(
        "polarization_threshold",
        "polarization",
        "r above which extremists outnumber moderates",
        1 / 3,
        1 / 30,
        r=ANY_R,
        is_defined=False,  # it falls without end as time passes, and the paper names no time
    ),
    Claim(
        "polarized_sooner",
        "polarization",
        "that r, against the 1 of infinite mean field",
        1,
        0,
        "below",
        r=ANY_R,
    ),
)
