"""Our engines, in CPU seconds per pair update of one run."""

import time
from fractions import Fraction

import numpy as np

from opinion2d.core.models import m_model
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines.engine import Engine
from opinion2d.engines.multispin import sharing
from opinion2d.engines.multispin.batch import LONGEST_BLOCK, Batch

_WIDTH = 512
_KERNEL_BLOCKS = 4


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
    """Return the seconds of an update of the paper's model by multispin coding."""
    return sliced_update(_paper(side, r))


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
