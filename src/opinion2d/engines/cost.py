"""What the engines' work costs, in seconds of the machine in docs/performance.md.

These figures choose engines, and size shards and jobs. They never change the law of a run.
"""

from functools import lru_cache

from opinion2d.core.model import Model
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.engines.multispin.circuit import Draw, circuit_of, code_of, draw_of

# From benchmarks/results/kernels.csv and changes.csv, at L = 100.
REFERENCE_STEP = 15e-9
EVENT = 135e-9  # one change, with bonds in classes
LISTED_EVENT = 50e-9  # the same on a short list
_RATE_SPREAD = 8  # of a rule's moves, up to which the list is the faster
WORD_STEP = {128: 4.5e-9, 256: 5e-9, 512: 8.4e-9}  # by lanes in a word
WIDTHS = tuple(WORD_STEP)
FOLD_LANES = 256  # twice as many cost twice as much, and leave half as many pieces to share out
_WATCHING_SEAMS = 1.35  # the cost of a step on a fold over one on a whole torus of its size

# From the same table, at L = 300 and 1000: a step slows as a power of the words' excess size.
_CACHE_BYTES = 1.5e6
_OVERFLOW_EXPONENT = 0.4
_WATCHING_ROWS = 1.4  # the cost of a step from stripes over one from a random start, in jobs.csv

# From benchmarks/results/models.csv, in steps of the paper's model.
_STAR = 1.5  # drawing and reading a node's neighbours
_WIRES_PER_STEP = 60  # of a circuit, that take as long as one such step
_DRAW = 0.25  # of a fresh word of fair bits
_VOTE = 0.6  # counting one neighbour's, over the rest of an Ising step
_DRAWS_PER_COIN = 11  # until every lane's number has parted from the coin's probability

# Overheads, which decide only the cheap ensembles of ensembles.csv and models.csv.
_EVENTS_SETUP = 12e-9  # for each node, whenever `events` takes up a run
_SLICED_SETUP = 500e-6  # whenever a word takes up some runs
_PACKING = 3.5e-9  # for each node of each of them, in and out
RUN_SETUP = 25e-9  # for each node of a run: drawing it, moving it between words, and reading it
CALL_OVERHEAD = 40e-6  # of a call from Python: for one run, or for one block of sliced steps


@lru_cache(256)
def suits_a_shortlist(model: Model) -> bool:
    """It does not tell when a run froze, so only for rules whose signs tell the end."""
    rates = model.rule.thresholds[:, :, -1]
    is_even = rates.max() <= _RATE_SPREAD * rates[rates > 0].min(initial=1)
    return bool(is_even and model.ends_by_sign and not model.may_freeze)


def event(model: Model) -> float:
    return LISTED_EVENT if suits_a_shortlist(model) else EVENT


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


@lru_cache(8)  # few, since each may keep a large graph alive
def word_step(
    process: Process, width: int, watch_rows: bool = False, folded: bool = False
) -> float:
    """Seconds for one step of all lanes. Of a fold, `process` is that on the narrow torus."""
    size = process.nodes * code_of(process.model).planes * width / 8
    overflow = max(1.0, size / _CACHE_BYTES) ** _OVERFLOW_EXPONENT
    effort = _effort(process.model, draw := draw_of(process))
    if draw is Draw.NODE:
        effort *= max(1.0, process.network.mean_degree * _VOTE)
    looks = (_WATCHING_ROWS if watch_rows else 1) * (_WATCHING_SEAMS if folded else 1)
    return float(WORD_STEP[width] * overflow * looks * effort)


def whole_step(process: Process, runs: int, watch_rows: bool = False, columns: int = 0) -> float:
    """The same for the word that holds these runs, folded to so many columns unless that is 0."""
    if not columns:
        return word_step(process, word_width(runs), watch_rows)
    narrow = Process(process.model, Lattice(process.lattice.rows, columns))
    return word_step(narrow, word_width(runs), watch_rows, True) * narrow.nodes / process.nodes


def word_setup(process: Process, runs: int) -> float:
    return _SLICED_SETUP + runs * process.nodes * _PACKING


def walk_setup(process: Process) -> float:
    """Of a leg of one run."""
    return CALL_OVERHEAD + (0 if process.on_counts else _EVENTS_SETUP * process.nodes)
