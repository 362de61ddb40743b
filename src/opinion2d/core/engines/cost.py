"""What the engines' work costs, in seconds of the machine in docs/performance.md.

These figures choose engines, and size shards and jobs. They never change the law of a run.
"""

from functools import lru_cache

from opinion2d.core.engines.sliced.circuit import Draw, circuit_of, code_of, draw_of
from opinion2d.core.model.models import Model
from opinion2d.core.model.process import Process

# From benchmarks/results/kernels.csv, at L = 100.
REFERENCE_STEP = 15e-9
EVENT = 135e-9  # one change in the rejection-free engine
WORD_STEP = {128: 4.5e-9, 256: 4.8e-9, 512: 7.8e-9}  # by lanes in a word
WIDTHS = tuple(WORD_STEP)

# From the same table, at L = 300 and 1000: a step slows as a power of the words' excess size.
_CACHE_BYTES = 1.5e6
_OVERFLOW_EXPONENT = 0.4
_WATCHING_ROWS = 1.6  # the cost of a step from stripes over one from a random start, in jobs.csv

# From benchmarks/results/models.csv, in steps of the paper's model.
_STAR = 1.5  # drawing and reading a node's neighbours
_WIRES_PER_STEP = 60  # of a circuit, that take as long as one such step
_DRAW = 0.25  # of a fresh word of fair bits
_VOTE = 0.6  # counting one neighbour's, over the rest of an Ising step
_DRAWS_PER_COIN = 11  # until every lane's number has parted from the coin's probability

# Overheads, which decide only the cheap ensembles of ensembles.csv and models.csv.
EVENTS_SETUP = 12e-9  # for each node, whenever the rejection-free engine takes up a run
SLICED_SETUP = 250e-6  # whenever the sliced engine takes up some runs
RUN_SETUP = 25e-9  # for each node of a run: drawing it, moving it between words, and reading it
CALL_OVERHEAD = 40e-6  # of a call from Python: for one run, or for one block of sliced steps


def word_width(runs: int) -> int:
    """The narrowest word that holds these runs, or else the widest."""
    return next((width for width in WIDTHS if runs <= width), WIDTHS[-1])


@lru_cache(256)
def _effort(model: Model, draw: Draw) -> float:
    """The cost of a model's sliced step over that of the paper's, which reads two nodes."""
    circuit, odds = circuit_of(model, draw)
    if draw is Draw.BOND and not model.lone_moves:
        return max(1.0, circuit.planes / 2, len(circuit.wires) / _WIRES_PER_STEP)
    draws = sum(min(coin.denominator.bit_length() - 1, _DRAWS_PER_COIN) for coin in odds)
    return _STAR + len(circuit.wires) / _WIRES_PER_STEP + draws * _DRAW


def word_step(process: Process, width: int, watch_rows: bool = False) -> float:
    """Seconds for one step of all lanes."""
    size = process.nodes * code_of(process.model).planes * width / 8
    overflow = max(1.0, size / _CACHE_BYTES) ** _OVERFLOW_EXPONENT
    effort = _effort(process.model, draw := draw_of(process))
    if draw is Draw.NODE:
        effort *= max(1.0, process.network.mean_degree * _VOTE)
    return float(WORD_STEP[width] * overflow * (_WATCHING_ROWS if watch_rows else 1)) * effort
