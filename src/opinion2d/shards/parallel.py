"""Running the shards of ensembles side by side, without Snakemake."""

import os
import threading
from collections.abc import Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from itertools import islice

from opinion2d.core.arrays import Arrays, join
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.job import Job
from opinion2d.shards.progress import wait_for
from opinion2d.shards.sharding import split


def usable_cores() -> int:
    """Return the number of cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_together(
    ensembles: Sequence[Ensemble], workers: int, progress: bool | None
) -> list[Arrays]:
    """Simulate the same shards as the workflow would, and return the arrays of each ensemble.

    Threads are enough to use several cores, since the kernels release the interpreter lock.
    """
    groups = [split(ensemble) for ensemble in ensembles]
    shards = [shard for group in groups for shard in group]
    abandoned = threading.Event()

    def end_if_abandoned() -> None:
        if abandoned.is_set():  # Ctrl-C reaches only the main thread
            raise CancelledError

    pool = ThreadPoolExecutor(workers)
    try:
        futures = [pool.submit(Job(shard, end_if_abandoned).run) for shard in shards]
        wait_for(futures, shards, progress)
    finally:
        abandoned.set()
        pool.shutdown(wait=False, cancel_futures=True)
    results = (future.result() for future in futures)
    return [join(list(islice(results, len(group)))) for group in groups]


def run_all(ensemble: Ensemble, workers: int, progress: bool | None) -> Arrays:
    """Simulate one ensemble, and return its arrays."""
    return run_together([ensemble], workers, progress)[0]
