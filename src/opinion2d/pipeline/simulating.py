"""The job that makes one shard, and records its CPU time and memory."""

import json
import resource
import sys
import time
from contextlib import suppress
from pathlib import Path

from opinion2d.errors import InputError
from opinion2d.pipeline import locations, store
from opinion2d.shards import shard_file
from opinion2d.shards.checkpoints import Checkpoint
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds
from opinion2d.shards.job import Job
from opinion2d.shards.progress import share_done
from opinion2d.shards.saving import write_text

_WRITE_SECONDS = 3


class _Timing:
    """A shard's timing file. The line of progress reads it while the job runs."""

    def __init__(self, shard: Shard, resumes: bool) -> None:
        self._path = store.path_of(shard, locations.SHARD_TIMING)
        self._expected = expected_seconds(shard)
        self._earlier = {"cpu_seconds": 0.0, "megabytes": 0.0}  # of jobs that were interrupted
        if resumes:
            with suppress(OSError, ValueError):
                self._earlier |= json.loads(self._path.read_text())
        self._start_up = time.process_time()
        self._written = time.monotonic()

    def heartbeat(self) -> None:
        if time.monotonic() > self._written + _WRITE_SECONDS:
            self.write(is_done=False)

    def write(self, is_done: bool) -> None:
        bytes_per_unit = 1 if sys.platform == "darwin" else 1024
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e6
        seconds = self._earlier["cpu_seconds"] + time.process_time()
        timing = {
            "cpu_seconds": seconds,
            "expected_seconds": self._expected,
            "megabytes": max(megabytes, self._earlier["megabytes"]),
            "done": 1 if is_done else share_done(seconds - self._start_up, self._expected),
        }
        write_text(self._path, json.dumps(timing))
        self._written = time.monotonic()


def simulate(shard: Shard, output: Path) -> None:
    """Run a shard to its end, from its checkpoint if it has one, and save it."""
    if output != store.path_of(shard):
        raise InputError(f"the code has changed since {output} was planned: run again")
    checkpoint = store.path_of(shard, locations.CHECKPOINT)
    timing = _Timing(shard, resumes=checkpoint.exists())
    arrays = Job(shard, timing.heartbeat, Checkpoint(checkpoint)).run()
    shard_file.write(output, shard, arrays)
    checkpoint.unlink(missing_ok=True)
    timing.write(is_done=True)
