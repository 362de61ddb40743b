"""The job that makes a shard, or one stage of it, and accounts for its time."""

import json
import resource
import sys
import threading
import time
from contextlib import suppress
from functools import partial
from typing import Any

from opinion2d.engines.base import Chore, ShareOut
from opinion2d.pipeline import locations, store
from opinion2d.shards import shard_file
from opinion2d.shards.checkpoints import Checkpoint, HandOver
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.job import Job
from opinion2d.shards.parallel import Cores, usable_cores
from opinion2d.shards.progress import share_done
from opinion2d.shards.saving import write_text
from opinion2d.shards.sharding import expected_seconds

_WRITE_SECONDS = 3


class _Account:
    """A shard's timing file, which its jobs add to. The progress line reads it meanwhile."""

    def __init__(self, shard: Shard, until: int, resumes: bool) -> None:
        self._shard, self._path = shard, store.path_of(shard, locations.SHARD_TIMING)
        self._earlier: dict[str, Any] = {"work": 0.0, "megabytes": 0.0, "jobs": []}
        with suppress(OSError, ValueError):
            self._earlier |= json.loads(self._path.read_text()) if resumes else {}
        self._until, self._work, self._legs = until, self._earlier["work"], list[list[float]]()
        self._written, self._lock = time.monotonic(), threading.Lock()

    def hear(self, seconds: float) -> None:
        with self._lock:
            self._work += seconds
            if time.monotonic() > self._written + _WRITE_SECONDS:
                self.write(is_done=False)

    def time_pieces(self, share_out: ShareOut, chores: list[Chore]) -> None:
        """So that the wall time on other numbers of cores can be worked out."""
        seconds = [0.0] * len(chores)

        def timed(number: int) -> None:
            start = time.thread_time()
            chores[number]()
            seconds[number] = round(time.thread_time() - start, 4)

        share_out([partial(timed, number) for number in range(len(chores))])
        self._legs += [seconds] * (len(chores) > 1)

    def write(self, is_done: bool) -> None:
        unit = 1 if sys.platform == "darwin" else 1024
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6
        own = {"until": self._until, "cpu_seconds": time.process_time(), "legs": self._legs}
        jobs: list[dict[str, Any]] = [*self._earlier["jobs"], own]
        timing = {
            "cpu_seconds": sum(job["cpu_seconds"] for job in jobs),
            "expected_seconds": expected_seconds(self._shard),
            "megabytes": max(megabytes, self._earlier["megabytes"]),
            "work": self._work,
            "done": 1 if is_done else min(share_done(self._shard, self._work), 0.999),
            "jobs": jobs,
        }
        write_text(self._path, json.dumps(timing))
        self._written = time.monotonic()


def simulate(shard: Shard, threads: int, until: int) -> None:
    """To the end, or else until so many runs are left."""
    saved = store.path_of(shard, locations.CHECKPOINT)
    account = _Account(shard, until, resumes=saved.exists())
    with Cores(min(threads, usable_cores())) as cores, suppress(HandOver):

        def report(seconds: float) -> None:
            cores.stop_if_abandoned()
            account.hear(seconds)

        share_out = partial(account.time_pieces, cores.share_out)
        (arrays,) = cores.run([Job(shard, report, Checkpoint(saved, until), share_out).run])
        if not until:
            shard_file.write(store.path_of(shard), shard, arrays)
            saved.unlink(missing_ok=True)
    account.write(is_done=not until)
