"""The one description of what to simulate, and the names and seeds that follow from it."""

import hashlib
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.model import M_MODEL, Model
from opinion2d.core.process import Process
from opinion2d.core.rule import EXTREME
from opinion2d.core.topologies import Complete, Graph, Lattice, Topology
from opinion2d.random_graphs import Family

if TYPE_CHECKING:
    from opinion2d.shards.estimates import Course
    from opinion2d.shards.job import Job

# Runs in a shard that ends in a long tail, which costs as much however few they are.
POOL = 10_000


def short_digest(thing: object) -> str:
    return hashlib.sha256(repr(thing).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class Experiment(ABC):
    """What is done with each run: its start, where it stops, and what is read from it."""

    smallest_shard: ClassVar[int] = 1000  # runs, where they share words

    @property
    @abstractmethod
    def kind(self) -> str:
        """The folder of its shards."""

    @abstractmethod
    def simulate(self, job: "Job") -> Arrays: ...

    @abstractmethod
    def seconds(self, ensemble: "Ensemble") -> float:
        """The expected CPU time."""

    def course(self, ensemble: "Ensemble") -> "Course | None":
        """How that time is spread, if its runs keep a checkpoint and can use several cores."""
        return None

    def tried_seconds(self, shard: "Shard") -> float | None:
        """A better estimate from a short trial, where the parameters tell too little."""
        return None

    def suffix(self) -> str:
        """The experiment's own parameters, for the name of its folder."""
        return ""

    def shape(self, lattice: Lattice) -> str:
        return f"L{lattice.rows}" + f"x{lattice.columns}" * (lattice.columns != lattice.rows)


@dataclass(frozen=True)
class Ensemble:
    experiment: Experiment
    model: Model
    topology: Topology | Family  # from a family, each run draws a graph of its own
    runs: int
    seed: int
    engine: str = "auto"

    @cached_property
    def process(self) -> Process:
        assert not isinstance(self.topology, Family)
        return Process(self.model, self.topology)

    @property
    def physics(self) -> str:
        """Every parameter but the runs, seed and engine, as a folder name."""
        experiment, model, where = self.experiment, self.model, self.topology
        kind = experiment.kind if model.name == M_MODEL else f"related-{experiment.kind}"
        size = experiment.shape(where) if isinstance(where, Lattice) else f"L{where.nodes}"
        others = [model.name] * (model.name != M_MODEL)
        if isinstance(where, Family):
            others.append(f"{where.name}_K{where.degree:g}_P{float(where.rewiring)}")
        elif isinstance(where, Complete):
            others.append("complete_K0_P0.0")
        if model.extreme > EXTREME or (model.name == M_MODEL and (others or model.extreme == 1)):
            others.append(f"M{model.extreme}")
        if isinstance(where, Graph):
            others.append(f"graph{where.digest}")
        if model.odds or not model.ends_by_sign:
            others.append(f"rule{short_digest(model)}")
        folder = f"{kind}/{size}_r{model.r.numerator}over{model.r.denominator}{experiment.suffix()}"
        return folder + (f"_with_{'_'.join(others)}" if others else "")

    def stream(self, label: object) -> np.random.Generator:
        """Random numbers that depend on the seed, the physics and the label, and nothing else."""
        digest = hashlib.sha256(f"{self.physics}/{label}".encode()).digest()
        sequence = np.random.SeedSequence(self.seed, spawn_key=(int.from_bytes(digest),))
        return np.random.Generator(np.random.SFC64(sequence))


@dataclass(frozen=True)
class Shard(Ensemble):
    """A part of an ensemble, made by one job."""

    index: int = 0

    @property
    def name(self) -> str:
        return f"{self.physics}/seed{self.seed}_{self.engine}_{self.index}_{self.runs}runs"
