"""What to simulate, and the names and random streams that follow from it."""

import hashlib
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.model import EXTREME, M_MODEL, OWN_RULE, Model
from opinion2d.core.process import Process
from opinion2d.core.topologies import Complete, Graph, Lattice, Topology
from opinion2d.random_graphs import Family

if TYPE_CHECKING:
    from opinion2d.shards.job import Job


def short_digest(thing: object) -> str:
    """Return twelve characters that stand for an object's `repr`."""
    return hashlib.sha256(repr(thing).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class Experiment(ABC):
    """What is done with each run: its start, where it stops, and what is measured on it."""

    @property
    @abstractmethod
    def kind(self) -> str:
        """The folder of its shards."""

    @abstractmethod
    def simulate(self, job: "Job") -> Arrays:
        """Make the runs of one shard, and return what was measured."""

    def last_time(self, process: Process) -> float:
        """Return the time at which runs stop at the latest."""
        return math.inf

    def suffix(self) -> str:
        """Return all the experiment's fields as text, so that no two shards share a name."""
        return ""

    def shape(self, lattice: Lattice) -> str:
        """Return the size of a lattice as text."""
        if lattice.columns == lattice.rows:
            return f"L{lattice.rows}"
        return f"L{lattice.rows}x{lattice.columns}"


@dataclass(frozen=True)
class TimedExperiment(Experiment):
    """An experiment whose only setting is the time `until`, at which its runs stop."""

    until: int

    def last_time(self, process: Process) -> float:
        return self.until

    def suffix(self) -> str:
        return f"_t{self.until}"


@dataclass(frozen=True)
class Ensemble:
    """A number of independent runs of one experiment, with one model on one topology."""

    experiment: Experiment
    model: Model
    topology: Topology | Family  # from a family, each run draws a new graph
    runs: int
    seed: int
    engine: str = "auto"

    @cached_property
    def process(self) -> Process:
        assert not isinstance(self.topology, Family)
        return Process(self.model, self.topology)

    @cached_property
    def physics(self) -> str:
        """Every parameter but the runs, seed and engine, as the name of a folder."""
        experiment, model, topology = self.experiment, self.model, self.topology
        kind = experiment.kind if model.name == M_MODEL else f"related-{experiment.kind}"
        size = experiment.shape(topology) if isinstance(topology, Lattice) else f"L{topology.nodes}"
        folder = f"{kind}/{size}_r{model.r.numerator}over{model.r.denominator}{experiment.suffix()}"
        departures = self._departures_from_paper()
        return f"{folder}_with_{'_'.join(departures)}" if departures else folder

    def _departures_from_paper(self) -> list[str]:
        """Name all that differs from the paper's model on a lattice."""
        model, topology = self.model, self.topology
        is_m_model = model.name == M_MODEL
        found = [] if is_m_model else [model.name]
        if isinstance(topology, Family):
            found.append(f"{topology.name}_K{topology.degree:g}_P{float(topology.rewiring)}")
        elif isinstance(topology, Complete):
            found.append("complete_K0_P0.0")
        takes_m = is_m_model or model.name == "intermediate-voter"
        if model.extreme > EXTREME or (takes_m and model.extreme == 1) or (is_m_model and found):
            found.append(f"M{model.extreme}")
        if isinstance(topology, Graph):
            found.append(f"graph{topology.digest}")
        if model.name == OWN_RULE or model.odds or not model.ends_by_sign:
            found.append(f"rule{short_digest(model)}")
        return found

    def stream(self, label: object) -> np.random.Generator:
        """Return random numbers that depend on the seed, the physics and the label alone."""
        digest = hashlib.sha256(f"{self.physics}/{label}".encode()).digest()
        sequence = np.random.SeedSequence(self.seed, spawn_key=(int.from_bytes(digest),))
        return np.random.Generator(np.random.SFC64(sequence))


@dataclass(frozen=True)
class Shard(Ensemble):
    """A part of an ensemble: one job, on one core, with one random stream."""

    index: int = 0

    @property
    def name(self) -> str:
        return f"{self.physics}/seed{self.seed}_{self.engine}_{self.index}_{self.runs}runs"
