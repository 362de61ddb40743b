"""A shard that is being simulated."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.process import Process
from opinion2d.engines.base import Engine, ShareOut, in_turn
from opinion2d.engines.tuning import AS_MANY_AS_FIT
from opinion2d.shards.checkpoints import Checkpoint
from opinion2d.shards.ensembles import Shard


@dataclass(frozen=True)
class Job:
    shard: Shard
    report: Callable[[float], None] = lambda _: None  # hears often of work done, in seconds
    checkpoint: Checkpoint = field(default_factory=Checkpoint)
    share_out: ShareOut = in_turn

    @cached_property
    def rng(self) -> np.random.Generator:
        return self.shard.stream(self.shard.index)

    def engine(self, process: Process | None = None, lanes: int = AS_MANY_AS_FIT) -> Engine:
        from opinion2d.engines.auto import engine_class  # the Snakefile must not load numba

        process = process or self.shard.process
        kind = engine_class(self.shard.engine, process)
        return kind(process, self.rng, self.report, lanes, self.share_out)

    def run(self) -> Arrays:
        return self.shard.experiment.simulate(self)
