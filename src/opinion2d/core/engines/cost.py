"""What the engines' work costs, in seconds of the machine in docs/performance.md.

These figures choose engines, and size shards and jobs. They never change the law of a run.
"""

# From benchmarks/results/kernels.csv, at L = 100.
REFERENCE_STEP = 15e-9
EVENT = 135e-9  # one change in the rejection-free engine
WORD_STEP = {128: 4.5e-9, 256: 4.8e-9, 512: 7.8e-9}  # by lanes in a word
WIDTHS = tuple(WORD_STEP)

# From the same table, at L = 300 and 1000: a step slows as a power of the words' excess size.
_CACHE_BYTES = 1.5e6
_OVERFLOW_EXPONENT = 0.4
_WATCHING_ROWS = 1.6  # the cost of a step from stripes over one from a random start, in jobs.csv

# Overheads, which decide only the small ensembles of benchmarks/results/ensembles.csv.
EVENTS_SETUP = 12e-9  # for each node, whenever the rejection-free engine takes up a run
SLICED_SETUP = 250e-6  # whenever the sliced engine takes up some runs
CALL_OVERHEAD = 40e-6  # of a call from Python: for one run, or for one block of sliced steps


def word_width(runs: int) -> int:
    """The narrowest word that holds these runs, or else the widest."""
    return next((width for width in WIDTHS if runs <= width), WIDTHS[-1])


def word_step(nodes: int, width: int, watch_rows: bool = False) -> float:
    """Seconds for one step of all lanes. A node takes two bits in each."""
    overflow = max(1.0, nodes * width / 4 / _CACHE_BYTES) ** _OVERFLOW_EXPONENT
    return float(WORD_STEP[width] * overflow * (_WATCHING_ROWS if watch_rows else 1))
