"""Our engines, in CPU seconds per pair update of one run."""

import time
from collections.abc import Iterable
from fractions import Fraction
from functools import partial

import numpy as np

from benchmarks.baselines import plain_c
from benchmarks.turns import in_turns
from opinion2d.core.models import m_model
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.starts import RandomStart, Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines.engine import Engine
from opinion2d.engines.multispin import sharing
from opinion2d.engines.multispin.batch import LONGEST_BLOCK, Batch
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds
from opinion2d.shards.experiments.consensus import ToConsensus

FEW_RUNS = 3
THIRD = Fraction(1, 3)
_WIDTH = 512
_KERNEL_BLOCKS = 4
_ENSEMBLE_SECONDS = 1.0  # an ensemble expected to take longer is timed on a stretch of its stripes
_TURN_SECONDS = 0.1


def _paper(side: int, r: Fraction) -> Process:
    return Process(m_model(r), Lattice.square(side))


def sliced_update(process: Process, width: int = _WIDTH) -> float:
    """Return the seconds of an update with full words. What they hold does not matter."""
    states, share = np.ones((width, process.nodes), np.int8), sharing.useful_share(process)
    batch = Batch(states, process, Stop.END, np.random.default_rng(1), share)
    batch.replicas.sites.view(np.uint8)[:] = 0x55
    batch.make_steps(batch.block_steps())
    start = time.process_time()
    for _ in range(_KERNEL_BLOCKS):
        batch.make_steps(LONGEST_BLOCK)
    return (time.process_time() - start) * float(share) / (_KERNEL_BLOCKS * LONGEST_BLOCK * width)


def sliced_kernel(side: int, r: Fraction) -> float:
    return sliced_update(_paper(side, r))


def kernel_speedup() -> float:
    """Return the speed of multispin coding over plain C, at the paper's L = 100 and r = 1/3."""
    found = in_turns(101, c=lambda: plain_c(100, 1 / 3), sliced=lambda: sliced_kernel(100, THIRD))
    return found["c"] / found["sliced"]


def kernel_slowdown(ratios: Iterable[Fraction]) -> float:
    """Return the time at the slowest of these r over that at r = 1/3, at L = 100."""
    found = in_turns(51, **{str(r): partial(sliced_kernel, 100, r) for r in ratios})
    return max(found.values()) / found["1/3"]


def one_run_kernel(name: str, side: int, r: Fraction) -> float:
    """Return the seconds of an update of one run, from stripes that have begun to roughen."""
    process = _paper(side, r)
    engine = Engine(process, np.random.default_rng(1), name)
    rough = Stripes().draw(process, 1, engine.rng)
    Engine(process, engine.rng, "events").advance(rough, limit=process.steps(min(side, 100)))
    engine.advance(rough.copy(), limit=1)
    limit = max(2**21, process.steps(500) if name == "events" else 0)
    steps, start = 0, time.process_time()
    while time.process_time() < start + 0.05:
        steps += int(engine.advance(rough.copy(), limit=limit)[0])
    return (time.process_time() - start) / steps


def is_affordable(side: int, r: Fraction, runs: int) -> bool:
    shards = (
        Shard(ToConsensus(), m_model(r), Lattice.square(side), runs, 1, name)
        for name in ("auto", "sliced")
    )
    return max(map(expected_seconds, shards)) <= _ENSEMBLE_SECONDS


def ensemble(name: str, side: int, r: Fraction, runs: int) -> float:
    """Return the seconds of an update, with set-up and tail. Engines for one run get only a few."""
    process, whole = _paper(side, r), is_affordable(side, r, runs)
    engine = Engine(process, np.random.default_rng(1), name)
    limit = NO_LIMIT if whole else 2**22 if name == "reference" else 2**25
    group = runs if name in ("auto", "sliced") else min(runs, FEW_RUNS)
    steps, start = 0, time.process_time()
    while time.process_time() < start + _TURN_SECONDS:
        states = (RandomStart() if whole else Stripes()).draw(process, group, engine.rng)
        steps += int(engine.advance(states, limit=limit).sum())
    return (time.process_time() - start) / steps


def compile_kernels(name: str, runs: int) -> None:
    """Compile beforehand, so that no measurement pays for it. The runs decide the width of word."""
    process = _paper(20, THIRD)
    engine = Engine(process, np.random.default_rng(1), name)
    engine.advance(RandomStart().draw(process, runs if name == "sliced" else 1, engine.rng))
