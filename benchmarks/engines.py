"""Our engines, in CPU seconds per pair update of one run."""

import time
from collections.abc import Iterable
from fractions import Fraction
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.baselines import plain_c
from benchmarks.turns import in_turns
from opinion2d.core.models import m_model
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.starts import RandomStart, Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines import cost
from opinion2d.engines.auto import ENGINES
from opinion2d.engines.base import Task
from opinion2d.engines.multispin.crew import Crew
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.shards.sharding import expected_seconds

FEW_RUNS = 3
THIRD = Fraction(1, 3)
_WIDTH = 512
_KERNEL_STEPS = 2**22
_ENSEMBLE_SECONDS = 1.0  # an ensemble expected to take longer is timed on a stretch of its stripes
_TURN_SECONDS = 0.1


def _paper(side: int, r: Fraction) -> Process:
    return Process(m_model(r), Lattice.square(side))


def sliced_update(process: Process, width: int = _WIDTH) -> float:
    """With all lanes full. Its speed does not depend on what they hold."""
    task = Task(np.ones((width, process.nodes), np.int8), Stop.END, NO_LIMIT, np.zeros(width, int))
    crew = Crew(process, task, width, np.random.default_rng(1), lambda _: None)
    crew.lanes.sites.view(np.uint8)[:] = 0x55
    crew.step(crew.block)
    steps, start = 0, time.process_time()
    while steps < _KERNEL_STEPS:
        crew.step(crew.block)
        steps += crew.block
    return (time.process_time() - start) / steps / width


def sliced_kernel(side: int, r: Fraction) -> float:
    return sliced_update(_paper(side, r))


def kernel_speedup() -> float:
    """Over plain C, at the paper's L = 100 and r = 1/3."""
    found = in_turns(101, c=lambda: plain_c(100, 1 / 3), sliced=lambda: sliced_kernel(100, THIRD))
    return found["c"] / found["sliced"]


def kernel_slowdown(ratios: Iterable[Fraction]) -> float:
    """The time at the slowest of these r over that at r = 1/3, at L = 100."""
    found = in_turns(51, **{str(r): partial(sliced_kernel, 100, r) for r in ratios})
    return max(found.values()) / found["1/3"]


def one_run_kernel(name: str, side: int, r: Fraction) -> float:
    """From stripes, once their interfaces have had a moment to roughen."""
    process = _paper(side, r)
    engine = ENGINES[name](process, np.random.default_rng(1))
    rough = Stripes().draw(process, 1, engine.rng)
    ENGINES["events"](process, engine.rng).advance(rough, limit=process.steps(min(side, 100)))
    engine.advance(rough.copy(), limit=1)
    limit = max(2**21, process.steps(500) if name == "events" else 0)
    steps, start = 0, time.process_time()
    while time.process_time() < start + 0.05:
        steps += int(engine.advance(rough.copy(), limit=limit)[0])
    return (time.process_time() - start) / steps


def changes() -> pd.DataFrame:
    """One change in the engine `events`, from stripes at L = 100, beside one step of plain C."""
    process, work = _paper(100, THIRD), list[float]()
    engine = ENGINES["events"](process, np.random.default_rng(1), work.append)
    engine.advance(rough := Stripes().draw(process, 1, engine.rng), limit=process.steps(1000))

    def change() -> float:
        work.clear()
        start = time.process_time()
        engine.advance(rough.copy(), limit=process.steps(20_000))
        return (time.process_time() - start) / (sum(work) / cost.event(process.model))

    found = in_turns(51, c=lambda: plain_c(100, 1 / 3), change=change)
    return pd.DataFrame([found | {"change_over_c": found["change"] / found["c"]}])


def is_affordable(side: int, r: Fraction, runs: int) -> bool:
    shards = (
        Shard(ToConsensus(), m_model(r), Lattice.square(side), runs, 1, name)
        for name in ("auto", "sliced")
    )
    return max(map(expected_seconds, shards)) <= _ENSEMBLE_SECONDS


def ensemble(name: str, side: int, r: Fraction, runs: int) -> float:
    """With set-up, starts, end checks and tail. One-run engines get only a share of many runs."""
    process, whole = _paper(side, r), is_affordable(side, r, runs)
    engine = ENGINES[name](process, np.random.default_rng(1))
    limit = NO_LIMIT if whole else 2**22 if name == "reference" else 2**25
    group = runs if name in ("auto", "sliced") else min(runs, FEW_RUNS)
    steps, start = 0, time.process_time()
    while time.process_time() < start + _TURN_SECONDS:
        states = (RandomStart() if whole else Stripes()).draw(process, group, engine.rng)
        steps += int(engine.advance(states, limit=limit).sum())
    return (time.process_time() - start) / steps


def compile_kernels(name: str, runs: int) -> None:
    """So that no measurement pays for it. The number of runs decides the width of word."""
    process = _paper(20, THIRD)
    engine = ENGINES[name](process, np.random.default_rng(1))
    engine.advance(RandomStart().draw(process, runs if name == "sliced" else 1, engine.rng))
