"""The M-model on the complete graph, beside the lattice."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Annotated, Self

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
from opinion2d.stats.claims import ANY_R, LARGE_R, ROUND, Claim, by_id, hypothesis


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
            "local exponent. (c) The share of extremists at an early time."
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


_mixed = partial(Claim, figure="mean_field", value=1, precision=ROUND, side=10_000, r=LARGE_R)
_lead = partial(hypothesis, figure="lead", r=ANY_R)
CLAIMS = by_id(
    _mixed(
        "mean_field_r_exponent",
        quantity="mean field: exponent of τ(r)",
        value=2,
        precision=2 * ROUND,
        side=1000,
        r=(1000, LARGE_R[1]),  # where the linear theory is within 1% of its limit
    ),
    _mixed("mean_field_log_law", quantity="mean field: dτ/d ln N, large N / small N"),
    _mixed("mean_field_threshold", quantity="mean field: r above which it polarizes"),
    _mixed("linear_theory", quantity="dτ/d ln N, simulated / linear theory", source="theory"),
    _lead("lead_exponent", quantity="time of the lead: exponent in r", value=-1, precision=ROUND),
    _lead(
        "lead_sooner",
        quantity="time of the lead, lattice / complete graph",
        value=1,
        precision=0,
        relation="below",
    ),
)
