"""Running an ensemble's shards side by side, without Snakemake."""

import os
import threading
import time
from concurrent.futures import CancelledError, ThreadPoolExecutor

from opinion2d.core.arrays import Arrays, join
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.job import Job
from opinion2d.shards.progress import progress_bar
from opinion2d.shards.sharding import split


def usable_cores() -> int:
    """Return the number of cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_all(ensemble: Ensemble, workers: int, progress: bool) -> Arrays:
    """Simulate the same shards as the workflow would, and return their arrays end to end.

    Threads are enough to use several cores, since the kernels release the interpreter lock.
    """
    shards, abandoned = split(ensemble), threading.Event()
    with progress_bar(shards, workers, visible=progress) as show:

        def run(shard: Shard) -> Arrays:
            start = time.thread_time()

            def heartbeat() -> None:
                if abandoned.is_set():  # Ctrl-C reaches only the main thread
                    raise CancelledError
                show(shard, time.thread_time() - start, False)

            arrays = Job(shard, heartbeat).run()
            show(shard, time.thread_time() - start, True)
            return arrays

        pool = ThreadPoolExecutor(workers)
        try:
            return join(list(pool.map(run, shards)))
        finally:
            abandoned.set()
            pool.shutdown(wait=False, cancel_futures=True)
