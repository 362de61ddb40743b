"""Running an ensemble's shards side by side. Kernels release the interpreter lock: threads do."""

import math
import os
import threading
from concurrent.futures import CancelledError, ThreadPoolExecutor

from opinion2d.core.arrays import Arrays, join
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.job import Job
from opinion2d.shards.progress import progress_bar
from opinion2d.shards.sharding import split


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_all(ensemble: Ensemble, workers: int, progress: bool) -> Arrays:
    """The same shards as the workflow would make, end to end."""
    shards, abandoned, pool = split(ensemble), threading.Event(), ThreadPoolExecutor(workers)
    with progress_bar(shards, visible=progress) as report:

        def run(shard: Shard) -> Arrays:
            def heard(seconds: float) -> None:
                if abandoned.is_set():
                    raise CancelledError
                report(shard, seconds)

            arrays = Job(shard, heard).run()
            report(shard, math.inf)
            return arrays

        try:
            return join(list(pool.map(run, shards)))
        finally:
            abandoned.set()
            pool.shutdown(wait=False, cancel_futures=True)
