"""The M-model on random graphs, and with more opinions."""

from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from opinion2d.core.model import EXTREME
from opinion2d.core.models import m_model
from opinion2d.core.topologies import Complete
from opinion2d.errors import InputError
from opinion2d.extensions.experiments.camps import EarlyCount
from opinion2d.paper.figure import Figure
from opinion2d.random_graphs import Family
from opinion2d.settings import inputs
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Sampled, Time, real_numbers, whole, whole_numbers
from opinion2d.shards.ensembles import Ensemble
from opinion2d.stats.claims import ROUND, by_id, hypothesis


class Networks(Sampled):
    """The random graphs, and the values of M. config.yaml says what each key means."""

    nodes: Annotated[int, whole(*inputs.NODES)]
    degrees: Annotated[list[int], whole_numbers(4, 1000), Field(min_length=2)]
    rewiring: Annotated[list[float], real_numbers(1e-6, 1)]
    extremes: Annotated[list[int], whole_numbers(*inputs.EXTREMES)]
    time: Time

    @model_validator(mode="after")
    def _check(self) -> Self:
        most = min(self.nodes - 1, 2 * inputs.MOST_EDGES // self.nodes)
        if any(degree % 2 or degree > most for degree in self.degrees):
            raise InputError(f".degrees = {self.degrees}: each must be even, and at most {most}")
        return self


SECTIONS = (Networks,)


_FAMILIES = ("regular", "erdos-renyi", "barabasi-albert")  # the first gives the trend with K


def _on(config: Config, where: Family | Complete, extreme: int = EXTREME) -> Ensemble:
    section, model = config[Networks], m_model(config.r, extreme)
    return Ensemble(
        EarlyCount(section.time), model, where, section.runs or config.runs, config.seed
    )


def by_degree(config: Config) -> list[Ensemble]:
    """Return runs on each family of graphs at each degree, and last on the complete graph."""
    nodes, degrees = config[Networks].nodes, config[Networks].degrees
    families = [Family(name, nodes, degree) for name in _FAMILIES for degree in degrees]
    return [*(_on(config, family) for family in families), _on(config, Complete(nodes))]


def by_rewiring(config: Config) -> list[Ensemble]:
    """Return runs on small worlds of the lowest degree, for each chance of rewiring."""
    section = config[Networks]
    small_world = Family("watts-strogatz", section.nodes, section.degrees[0])
    return [_on(config, replace(small_world, rewiring=chance)) for chance in section.rewiring]


def by_extreme(config: Config) -> list[Ensemble]:
    """Return runs for each M: on regular graphs, and then on the complete graph."""
    section = config[Networks]
    both = Family("regular", section.nodes, section.degrees[0]), Complete(section.nodes)
    return [_on(config, where, extreme) for where in both for extreme in section.extremes]


FIGURES = (
    Figure(
        "networks",
        place=18,
        category="Extensions",
        inputs=(by_degree, by_rewiring, by_extreme),
        caption=(
            "The M-model on random graphs, with a new graph for each run: (a–c) the consensus time "
            "and (d–f) the share of extremists at an early time, against the mean degree, the "
            "rewiring of a small world, and M."
        ),
    ),
)


CLAIMS = by_id(
    hypothesis("dense_limit", "networks", "τ, highest degree / mean field", 1, ROUND, side=500),
    hypothesis("degree_trend", "networks", "exponent of τ(K), regular", 0, 0, "below", side=500),
)
