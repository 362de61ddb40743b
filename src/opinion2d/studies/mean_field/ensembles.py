"""What the study simulates."""

from dataclasses import replace
from fractions import Fraction

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Complete
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.camps import Camps, EarlyCount
from opinion2d.studies.config import Config
from opinion2d.studies.mean_field.settings import Lead, MeanField


def _complete(config: Config, nodes: int, r: Fraction) -> Ensemble:
    section = config[MeanField]
    runs = (section.runs or config.runs) if r in section.r else section.further_runs
    return Ensemble(EarlyCount(section.time), m_model(r), Complete(nodes), runs, config.seed)


def complete_graphs(config: Config) -> list[Ensemble]:
    section = config[MeanField]
    return [_complete(config, nodes, r) for nodes in section.nodes for r in section.r]


def furthest_in_r(config: Config) -> list[Ensemble]:
    """A run costs in proportion to r, so the largest r have a smaller graph and fewer runs."""
    section = config[MeanField]
    nodes = section.further_nodes if section.further_r else section.nodes[-1]
    return [_complete(config, nodes, r) for r in sorted({*section.r, *section.further_r})]


def camps(config: Config) -> list[Ensemble]:
    """On the lattice, and then on a complete graph of as many nodes."""
    section = config[Lead]
    on_lattice = config.grid(Camps(section.until), [section.side], section.runs, section.r)
    mixed = (replace(one, topology=Complete(section.side**2), engine="auto") for one in on_lattice)
    return [*on_lattice, *mixed]
