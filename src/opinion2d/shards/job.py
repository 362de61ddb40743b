"""A shard that is being simulated."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.process import Process
from opinion2d.engines.multispin.sharing import WIDEST_WORD
from opinion2d.shards.checkpoints import Checkpoint
from opinion2d.shards.ensembles import Shard

if TYPE_CHECKING:
    from opinion2d.engines.engine import Engine


@dataclass(frozen=True)
class Job:
    """What an experiment is given: its shard, random numbers, an engine and a checkpoint."""

    shard: Shard
    report: Callable[[], None] = lambda: None  # is called often, and may raise to end the job
    checkpoint: Checkpoint = field(default_factory=Checkpoint)

    @cached_property
    def rng(self) -> np.random.Generator:
        return self.shard.stream(self.shard.index)

    def engine(self, process: Process | None = None, most_replicas: int = WIDEST_WORD) -> "Engine":
        """Return an engine on this job's random stream, by default for the shard's process."""
        from opinion2d.engines.engine import Engine  # the Snakefile must not load numba

        process = process or self.shard.process
        return Engine(process, self.rng, self.shard.engine, most_replicas, self.report)

    def run(self) -> Arrays:
        """Simulate the shard, and return what its experiment measured."""
        return self.shard.experiment.simulate(self)
