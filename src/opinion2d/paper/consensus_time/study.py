"""Fig. 4: the consensus time against r, and its two collapses."""

from typing import Self

from pydantic import model_validator

from opinion2d.paper import needs
from opinion2d.paper.figure import Figure
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import RatioList, Sampled, Sides, Window, need_two
from opinion2d.shards.ensembles import Ensemble
from opinion2d.stats.claims import LARGE_R, SMALL_R, Claim, by_id


class Ratios(Sampled):
    """The sides and values of r of Fig. 4, and the large r over which the exponent is fitted."""

    sides: Sides
    r: RatioList
    fit_r: Window

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_two("r", self.r, "fit_r", self.fit_r)
        return self


SECTIONS = (Ratios,)


def by_side_and_ratio(config: Config) -> list[Ensemble]:
    """Return runs from a random start to consensus, for each side and r."""
    section = config[Ratios]
    return config.grid(config.to_consensus(), section.sides, section.runs, section.r)


FIGURES = (
    Figure(
        "fig4",
        place=4,
        category="Consensus times",
        inputs=(by_side_and_ratio,),
        needs=(needs.R,),
        caption=(
            "(a) The mean consensus time against r. (b) Over ln N, which collapses it at small r. "
            "(c) Over a power of N, which collapses it at large r. Dotted lines have the paper's "
            "slopes, −1 and 2. (d) The local exponent on the largest lattice."
        ),
    ),
)


CLAIMS = by_id(
    Claim("small_r_law", "4", "τ r / ln N at the smallest r", 1, 0.1, side=30, r=SMALL_R),
    Claim(
        "large_r_exponent",
        "4",
        "exponent of τ(r) at the largest r",
        2,
        0.1,
        side=30,
        r=LARGE_R,
        limit=2,
    ),
    Claim(
        "nu_large_r",
        "4",
        "exponent of τ(N) at the largest r",
        1.64,
        0.005,
        side=30,
        r=LARGE_R,
        limit=1.5,
    ),
)
