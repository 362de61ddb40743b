"""The wall time to expect on any number of cores, worked out from a finished run.

Each piece of work is replayed with its measured CPU time. Jobs start as Snakemake starts them: by
priority, once their inputs and their threads are free. The run must have had compiled kernels,
since compiling is measured apart and put before everything else.
"""

import heapq
import json
import os
import sys
import tempfile
import time
from collections.abc import Iterable
from contextlib import chdir
from dataclasses import dataclass, field
from pathlib import Path
from subprocess import run
from typing import Any

import pandas as pd

from opinion2d import studies
from opinion2d.pipeline import locations, settings, store
from opinion2d.pipeline.recipes import Product
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.stages import priority, seconds_per_core, stages_within

CORES = (1, 2, 4, 8, 16, 32, 64)
_JOB = (sys.executable, "-m", "opinion2d.pipeline.jobs")
# Ensembles that take little time, but reach the kernels of Figure 5, and those of the whole paper.
_WARM_UP = {
    "fig5": "simulate(80, runs=1800, max_time=3e4); simulate(80, runs=100, max_time=3e4)",
    "paper": "simulate(80, runs=800, max_time=3e4, start='stripes')",
}


@dataclass
class Work:
    seconds: float  # of CPU time, in all
    needs: list[str] = field(default_factory=list)
    legs: list[list[float]] = field(default_factory=list)  # the pieces within it
    threads: int = 1
    priority: int = 0

    def wall(self, threads: int) -> float:
        return self.seconds + sum(makespan(leg, threads) - sum(leg) for leg in self.legs)


def makespan(seconds: Iterable[float], cores: int) -> float:
    """Each piece in turn goes to the first core that is free."""
    free_at = [0.0] * cores
    for piece in seconds:
        heapq.heapreplace(free_at, free_at[0] + piece)
    return max(free_at)


def replay(jobs: dict[str, Work], cores: int) -> float:
    waiting = sorted(jobs, key=lambda name: -jobs[name].priority)
    running, done, now, free = list[tuple[float, str, int]](), set[str](), 0.0, cores
    while waiting or running:
        for name in [name for name in waiting if done.issuperset(jobs[name].needs)]:
            if (threads := min(jobs[name].threads, cores)) <= free:
                heapq.heappush(running, (now + jobs[name].wall(threads), name, threads))
                waiting.remove(name)
                free -= threads
        now, name, threads = heapq.heappop(running)
        done.add(name)
        free += threads
    return now


def _seconds(*command: str, **environment: str) -> float:
    start = time.monotonic()
    run(command, check=True, capture_output=True, env=os.environ | environment)
    return time.monotonic() - start


def _compiling(scripts: Iterable[str]) -> float:
    command = sys.executable, "-c", ";".join(["from opinion2d import simulate", *scripts])
    with tempfile.TemporaryDirectory() as cache:
        cold, warm = (_seconds(*command, NUMBA_CACHE_DIR=cache) for _ in range(2))
    return cold - warm


def work_of(timed: list[dict[str, Any]], until: int) -> tuple[float, list[list[float]]]:
    """The CPU time and legs of a stage. One that was resumed has had several jobs."""
    if not (own := [job for job in timed if job["until"] == until]):
        raise ValueError(f"no job was timed until {until} runs were left: run again")
    return sum(job["cpu_seconds"] for job in own), [leg for job in own for leg in job["legs"]]


def _shard_jobs(shards: list[Shard], cores: int) -> dict[str, Work]:
    jobs, whole_run = {}, seconds_per_core(shards, cores)
    for shard in shards:
        timed = json.loads(store.path_of(shard, locations.SHARD_TIMING).read_text())["jobs"]
        all_, before = stages_within(shard, whole_run), list[str]()
        for own, stage in enumerate(all_):
            seconds, legs = work_of(timed, stage.until)
            name = f"{store.stem(shard)} {stage.until}"
            jobs[name] = Work(seconds, before, legs, stage.threads, priority(all_[own:]))
            before = [name]
    return jobs


def _figure_jobs(figures: Iterable[str]) -> tuple[dict[str, Work], list[Shard]]:
    """Those of the run in this folder, and their shards. Tables and plots are made again."""
    config = settings.load([Path(locations.RESOLVED_CONFIG)], {})
    jobs, shards = dict[str, Work](), dict[str, Shard]()
    settings.hand_to_jobs(config)
    for figure in figures:
        stems = Product("tables", figure).record().shards
        shards |= {stem: store.find(config, stem) for stem in stems}
        before = [f"{stem} 0" for stem in stems]
        for step in ("tables", "plot"):
            jobs[f"{step} {figure}"] = Work(_seconds(*_JOB, step, figure), before)
            before = [f"{step} {figure}"]
    return jobs, [*shards.values()]


def wall_seconds(folder: Path) -> pd.DataFrame:
    """For Figure 5 and for all the paper's figures, from a folder in which those were made."""
    rows, scripts = [], []
    with chdir(folder):
        for target, figures in {"fig5": ["fig5"], "paper": studies.figures("replication")}.items():
            scripts.append(_WARM_UP[target])
            later, shards = _figure_jobs(figures)
            files = [locations.figure_files(name)[0] for name in figures]
            planning = _seconds(sys.executable, "-m", "opinion2d", "reproduce", "-n", *files)
            start_up = planning + _compiling(scripts)
            for cores in CORES:
                jobs = _shard_jobs(shards, cores) | later
                found = {"target": target, "start_up": start_up}
                found |= {"cpu_seconds": sum(job.seconds for job in jobs.values())}
                rows.append(found | {"cores": cores, "wall": start_up + replay(jobs, cores)})
    return pd.DataFrame(rows)
