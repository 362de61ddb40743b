"""How runs begin."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from opinion2d.core.arrays import States
from opinion2d.core.model.process import Process
from opinion2d.core.model.topologies import Complete


@dataclass(frozen=True)
class Start(ABC):
    @abstractmethod
    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States: ...


class RandomStart(Start):
    """Every node takes an opinion of its own, with equal odds unless the model has others."""

    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States:
        model, nodes = process.model, process.nodes
        opinions = np.array(model.opinions, np.int8)
        if isinstance(process.topology, Complete):
            counts = np.zeros((runs, 2 * model.extreme + 1), np.int64)
            odds = model.odds or [1 / len(opinions)] * len(opinions)
            counts[:, opinions + model.extreme] = rng.multinomial(nodes, odds, runs)
            return counts
        states = rng.integers(len(opinions), size=(runs, nodes), dtype=np.int8)
        for run in states:  # row by row, so that no second copy is held
            run[:] = rng.choice(opinions, nodes, p=model.odds) if model.odds else opinions.take(run)
        return states


class Stripes(Start):
    """Positive extremists in the first half of the columns, rounded down; negative in the rest."""

    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States:
        lattice, extreme = process.lattice, process.model.extreme
        states = np.full((runs, lattice.nodes), -extreme, np.int8)
        lattice.grid(states)[:, :, : lattice.columns // 2] = extreme
        return states
