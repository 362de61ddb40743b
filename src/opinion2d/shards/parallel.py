"""Sharing work among cores. Kernels release the interpreter lock, so threads do."""

import math
import os
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import partial
from typing import Self, TypeVar

from opinion2d.core.arrays import Arrays, join
from opinion2d.engines.base import Chore, in_turn
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.job import Job
from opinion2d.shards.progress import progress_bar
from opinion2d.shards.sharding import expected_seconds, split

Result = TypeVar("Result")

_WORTH_SHARING = 1  # seconds; a shorter shard spends most of its time in Python


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Cores:
    """Threads for shards, and for the pieces of their legs. Only so many work at once."""

    def __init__(self, count: int) -> None:
        self._free, self._abandoned = threading.Semaphore(count), threading.Event()
        self._for_shards, self._for_pieces = ThreadPoolExecutor(count), ThreadPoolExecutor(count)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._abandoned.set()
        for pool in (self._for_shards, self._for_pieces):
            pool.shutdown(wait=False, cancel_futures=True)

    def stop_if_abandoned(self) -> None:
        if self._abandoned.is_set():
            raise CancelledError

    def _on_a_core(self, work: Callable[[], Result]) -> Result:
        with self._free:
            self.stop_if_abandoned()
            return work()

    def run(self, shards: list[Callable[[], Result]]) -> list[Result]:
        return list(self._for_shards.map(self._on_a_core, shards))

    def share_out(self, chores: list[Chore]) -> None:
        """For work that `run` has started, which lends its own core meanwhile."""
        if len(chores) == 1:
            chores[0]()
            return
        self._free.release()
        try:
            list(self._for_pieces.map(self._on_a_core, chores))
        finally:
            self._free.acquire()


def run_all(ensemble: Ensemble, workers: int, progress: bool) -> Arrays:
    """The same shards as the workflow would make, end to end."""
    shards = split(ensemble)
    with progress_bar(shards, workers, visible=progress) as report, Cores(workers) as cores:

        def run(shard: Shard) -> Arrays:
            def heard(seconds: float) -> None:
                cores.stop_if_abandoned()
                report(shard, seconds)

            is_long = expected_seconds(shard) > _WORTH_SHARING
            arrays = Job(shard, heard, share_out=cores.share_out if is_long else in_turn).run()
            report(shard, math.inf)
            return arrays

        return join(cores.run([partial(run, shard) for shard in shards]))
