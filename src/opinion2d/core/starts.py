"""How runs begin."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field

import numpy as np

from opinion2d.core.arrays import Ints, States, digest_of
from opinion2d.core.model import Model
from opinion2d.core.process import Process


@dataclass(frozen=True)
class Start(ABC):
    """A distribution of initial states."""

    @property
    @abstractmethod
    def label(self) -> str:
        """The text that tells this start from all others, in the name of a shard."""

    def label_unless(self, usual: "Start") -> str:
        """Return the label, or nothing for an experiment's usual start."""
        return "" if self == usual else self.label

    @abstractmethod
    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States:
        """Return the initial states of so many runs, a row each."""


class RandomStart(Start):
    """Every node draws its opinion independently, with equal odds unless the model has others."""

    label = "_from_random"

    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States:
        model, nodes = process.model, process.nodes
        opinions = np.array(model.opinions, np.int8)
        if process.on_counts:
            return _random_counts(model, nodes, runs, rng)
        states = rng.integers(len(opinions), size=(runs, nodes), dtype=np.int8)
        for run in states:  # row by row, so that no second copy is held
            run[:] = rng.choice(opinions, nodes, p=model.odds) if model.odds else opinions.take(run)
        return states


def _random_counts(model: Model, nodes: int, runs: int, rng: np.random.Generator) -> States:
    counts = np.zeros((runs, 2 * model.offset + 1), np.int64)
    odds = model.odds or [1 / len(model.opinions)] * len(model.opinions)
    counts[:, np.add(model.opinions, model.offset)] = rng.multinomial(nodes, odds, runs)
    return counts


@dataclass(frozen=True)
class Given(Start):
    """Some nodes start in given states, and the others at random.

    Of the others, exactly so many hold the opinions in `counts`, on nodes drawn anew for each run.
    """

    digest: str
    nodes: Ints = field(compare=False, repr=False)
    states: States = field(compare=False, repr=False)
    counts: tuple[tuple[int, int], ...] = ()  # pairs of an opinion and a number of nodes

    @classmethod
    def of(cls, nodes: Ints, states: States, counts: tuple[tuple[int, int], ...] = ()) -> "Given":
        """Return the start in which these nodes have these states."""
        order = np.argsort(nodes)
        nodes, states = nodes[order], states[order].astype(np.int8)
        return cls(digest_of(nodes, states), nodes, states, counts)

    @property
    def label(self) -> str:
        counted = f"_counts{digest_of(np.array(self.counts))}" if self.counts else ""
        return f"_from{self.digest}{counted}"

    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States:
        model = process.model
        opinions, counts = np.array(self.counts, np.int64).reshape(-1, 2).T
        others = process.nodes - len(self.nodes)
        if process.on_counts:
            totals = _random_counts(model, others - counts.sum(), runs, rng)
            totals[:, opinions + model.offset] += counts
            return totals + np.bincount(self.states + model.offset, minlength=totals.shape[1])
        if not others:
            return np.tile(self.states, (runs, 1))
        states = RandomStart().draw(process, runs, rng)
        states[:, self.nodes] = self.states
        if self.counts:
            free = np.setdiff1d(np.arange(process.nodes), self.nodes)
            counted = np.repeat(opinions, counts)
            for run in states:
                run[rng.choice(free, len(counted), replace=False)] = counted
        return states


class Stripes(Start):
    """Positive extremists in the first half of the columns, rounded down; negative in the rest."""

    label = "_from_stripes"

    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States:
        lattice, extreme = process.lattice, process.model.extreme
        states = np.full((runs, lattice.nodes), -extreme, np.int8)
        lattice.grid(states)[:, :, : lattice.columns // 2] = extreme
        return states
