"""Running the shards of ensembles side by side, without Snakemake."""

import os
import threading
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, CancelledError, ThreadPoolExecutor, wait
from itertools import islice

from opinion2d.core.arrays import Arrays, join
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.job import Job
from opinion2d.shards.progress import Bar
from opinion2d.shards.sharding import split

_REFRESH_SECONDS = 0.5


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
    bar, abandoned = Bar(shards, progress), threading.Event()

    def end_if_abandoned() -> None:
        if abandoned.is_set():  # Ctrl-C reaches only the main thread
            raise CancelledError

    def run(number: int) -> Arrays:
        with bar.running(number):
            return Job(shards[number], end_if_abandoned).run()

    pool = ThreadPoolExecutor(workers)
    try:
        futures = [pool.submit(run, number) for number in range(len(shards))]
        waiting = set(futures)
        while waiting:
            done, waiting = wait(waiting, _REFRESH_SECONDS, FIRST_EXCEPTION)
            for future in done:
                future.result()  # raises what the shard raised
            bar.draw()
    finally:
        abandoned.set()
        pool.shutdown(wait=False, cancel_futures=True)
        bar.close()
    results = (future.result() for future in futures)
    return [join(list(islice(results, len(group)))) for group in groups]


def run_all(ensemble: Ensemble, workers: int, progress: bool | None) -> Arrays:
    """Simulate one ensemble, and return its arrays."""
    return run_together([ensemble], workers, progress)[0]
