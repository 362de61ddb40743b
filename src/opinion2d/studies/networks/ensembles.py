"""What the study simulates."""

from dataclasses import replace

from opinion2d.core.models import m_model
from opinion2d.core.rule import EXTREME
from opinion2d.core.topologies import Complete
from opinion2d.random_graphs import Family
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.camps import EarlyCount
from opinion2d.studies.config import Config
from opinion2d.studies.networks.settings import Networks

_FAMILIES = ("regular", "erdos-renyi", "barabasi-albert")  # the first gives the trend with K


def _on(config: Config, where: Family | Complete, extreme: int = EXTREME) -> Ensemble:
    section, model = config[Networks], m_model(config.r, extreme)
    return Ensemble(
        EarlyCount(section.time), model, where, section.runs or config.runs, config.seed
    )


def by_degree(config: Config) -> list[Ensemble]:
    """Each family at each degree, and last, the complete graph."""
    nodes, degrees = config[Networks].nodes, config[Networks].degrees
    families = [Family(name, nodes, degree) for name in _FAMILIES for degree in degrees]
    return [*(_on(config, family) for family in families), _on(config, Complete(nodes))]


def by_rewiring(config: Config) -> list[Ensemble]:
    section = config[Networks]
    small_world = Family("watts-strogatz", section.nodes, section.degrees[0])
    return [_on(config, replace(small_world, rewiring=chance)) for chance in section.rewiring]


def by_extreme(config: Config) -> list[Ensemble]:
    section = config[Networks]
    both = Family("regular", section.nodes, section.degrees[0]), Complete(section.nodes)
    return [_on(config, where, extreme) for where in both for extreme in section.extremes]
