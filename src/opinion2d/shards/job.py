"""A shard that is being simulated."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.engines.tuning import AS_MANY_AS_FIT
from opinion2d.core.model.process import Process
from opinion2d.shards.ensembles import Shard

if TYPE_CHECKING:
    from opinion2d.core.engines.base import Engine


@dataclass(frozen=True)
class Job:
    shard: Shard
    report: Callable[[float], None] = lambda _: None  # hears often of work done, in seconds
    checkpoint: Path | None = None  # where a long shard may keep its state, to resume from

    @cached_property
    def rng(self) -> np.random.Generator:
        return self.shard.stream(self.shard.index)

    def engine(self, process: Process | None = None, lanes: int = AS_MANY_AS_FIT) -> "Engine":
        from opinion2d.core.engines.auto import new_engine  # the Snakefile must not load numba

        process = process or self.shard.process
        return new_engine(self.shard.engine, process, self.rng, self.report, lanes)

    def run(self) -> Arrays:
        return self.shard.experiment.simulate(self)
