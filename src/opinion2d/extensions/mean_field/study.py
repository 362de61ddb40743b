"""The M-model on the complete graph, beside the lattice."""

from dataclasses import replace
from fractions import Fraction
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Complete
from opinion2d.extensions.experiments.camps import Camps, EarlyCount
from opinion2d.paper.coarsening.study import by_ratio
from opinion2d.paper.consensus_time.study import by_side_and_ratio
from opinion2d.paper.figure import Figure
from opinion2d.settings import inputs
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import (
    MoreRatios,
    RatioList,
    Runs,
    Sampled,
    Side,
    Time,
    Window,
    need_two,
    whole,
    whole_numbers,
)
from opinion2d.shards.ensembles import Ensemble
from opinion2d.stats.claims import ANY_R, LARGE_R, ROUND, Claim, by_id, hypothesis, theory


class MeanField(Sampled):
    """The complete graphs, their values of r, and the `time` at which extremists are counted."""

    nodes: Annotated[list[int], whole_numbers(*inputs.COMPLETE_NODES)]
    r: RatioList
    fit_r: Window
    time: Time
    further_r: MoreRatios = Field(default_factory=list)
    further_nodes: Annotated[int, whole(*inputs.COMPLETE_NODES)] = 1000
    further_runs: Runs = 250

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_two("r", sorted({*self.r, *self.further_r}), "fit_r", self.fit_r)
        return self


class Lead(Sampled):
    """The lattice and the values of r at which extremists are followed against time."""

    side: Side
    r: RatioList
    until: Time


SECTIONS = (Lead, MeanField)


def _complete(config: Config, nodes: int, r: Fraction) -> Ensemble:
    section = config[MeanField]
    runs = (section.runs or config.runs) if r in section.r else section.further_runs
    return Ensemble(EarlyCount(section.time), m_model(r), Complete(nodes), runs, config.seed)


def complete_graphs(config: Config) -> list[Ensemble]:
    """Return runs to consensus on the complete graph, for each size and r."""
    section = config[MeanField]
    return [_complete(config, nodes, r) for nodes in section.nodes for r in section.r]


def furthest_in_r(config: Config) -> list[Ensemble]:
    """Return runs up to the largest r. Their cost grows as r, so the graph may be smaller."""
    section = config[MeanField]
    nodes = section.further_nodes if section.further_r else section.nodes[-1]
    return [_complete(config, nodes, r) for r in sorted({*section.r, *section.further_r})]


def camps(config: Config) -> list[Ensemble]:
    """Return runs for each r on the lattice, and then on a complete graph of as many nodes."""
    section = config[Lead]
    on_lattice = config.grid(Camps(section.until), [section.side], section.runs, section.r)
    mixed = (replace(one, topology=Complete(section.side**2), engine="auto") for one in on_lattice)
    return [*on_lattice, *mixed]


FIGURES = (
    Figure(
        "mean_field",
        place=16,
        category="Extensions",
        inputs=(complete_graphs, furthest_in_r, by_side_and_ratio, by_ratio),
        caption=(
            "The complete graph beside the lattice. (a) The consensus time against r. (b) Its "
            "local exponent. (c) Its growth with ln N, over that of the linearised rate equations. "
            "(d) The share of extremists at an early time."
        ),
    ),
    Figure(
        "lead",
        place=16.5,
        category="Extensions",
        inputs=(camps,),
        caption=(
            "(a) The time at which extremists come to outnumber moderates, on the lattice and on "
            "the complete graph. (b) The share of the weaker sign at that time."
        ),
    ),
)


_LARGE: dict[str, Any] = {"side": 10_000, "r": LARGE_R}
CLAIMS = by_id(
    Claim(
        "mean_field_r_exponent",
        "mean_field",
        "mean field: exponent of τ(r)",
        2,
        2 * ROUND,
        side=1000,
        r=(1000, LARGE_R[1]),  # where the linear theory is within 1% of its limit
    ),
    Claim(
        "mean_field_log_law",
        "mean_field",
        "mean field: dτ/d ln N, large N over small",
        1,
        ROUND,
        **_LARGE,
    ),
    Claim(
        "mean_field_threshold",
        "mean_field",
        "mean field: r above which it polarizes",
        1,
        ROUND,
        **_LARGE,
    ),
    theory("linear_theory", "mean_field", "dτ/d ln N over the linear theory", 1, ROUND, **_LARGE),
    hypothesis(
        "lead_exponent", "lead", "lattice: exponent of the time of the lead", -1, ROUND, r=ANY_R
    ),
    hypothesis(
        "lead_sooner", "lead", "that time over mean field's, at most", 1, 0, "below", r=ANY_R
    ),
)
