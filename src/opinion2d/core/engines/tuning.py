"""Choices that trade speed for nothing else, made from the parameters alone.

Lanes share bonds and coins, so they are correlated, although each has the exact law. The limits
here keep the variance of a mean within a few per cent of that for independent runs.
"""

import math

from opinion2d.core.engines import cost, durations
from opinion2d.core.engines.sliced.circuit import Draw, circuit_of, draw_of
from opinion2d.core.model.process import Process
from opinion2d.core.model.topologies import Lattice

AS_MANY_AS_FIT = cost.WIDTHS[-1]

_EXCESS_VARIANCE = 0.03
# Measured from the scatter of ensembles' means, as in tests/core/test_engines.py.
_NODES_CUBED_PER_LANE = 50_000
_BOND_SHARE = 5  # times p q: the part of a run's chance that lies in the bonds
_HARDENING_SPREAD = 1.3  # over p: near pi/sqrt(6), the spread of the longest of many waits
_COIN_CORRELATION = 1.2  # times ln N/N, between lanes that share all their coins

_SHORTEST_BLOCK, _LONGEST_BLOCK = 2**10, 2**20  # steps
_SWEEPS_PER_BLOCK, _BLOCKS_PER_RUN = 8, 24  # at least
_LEG_SECONDS, _LEG_SECONDS_PER_NODE = 1e-3, 1e-6  # many times the set-up of an engine
_LEGS_PER_RUN = 8  # for legs to be worth their set-up
_FEWEST_LANES = 4  # with fewer, the one-run engines are faster
_LIKELY_LANES = 50  # on a graph: benchmarks/results/errors.csv
_MOST_WIRES = 1200  # a larger circuit takes over ten seconds to compile
_ALL = 2**62


def most_lanes(process: Process) -> int:
    """Shared bonds matter on small lattices, unless the coins are the main source of chance.

    That is known for the M-model. For the others, `shards.pilot` measures what is safe.
    """
    if process.on_counts:
        return 0
    if len(circuit_of(process.model, draw_of(process))[0].wires) > _MOST_WIRES:
        return 0
    if draw_of(process) is not Draw.BOND:
        return AS_MANY_AS_FIT
    r = float(process.model.r)
    bond_share = min(1.0, _BOND_SHARE * r / (1 + r) ** 2)
    return max(1, min(AS_MANY_AS_FIT, int(process.nodes**3 / _NODES_CUBED_PER_LANE / bond_share)))


def likely_lanes(process: Process) -> int:
    """What a pilot will allow, for estimates that must do without one."""
    return AS_MANY_AS_FIT if isinstance(process.topology, Lattice) else _LIKELY_LANES


def tape_stride(process: Process, width: int) -> int:
    """Bytes of fresh coins a step. Shared coins matter where hardening decides when runs end."""
    if draw_of(process) is not Draw.BOND or process.model.lone_moves:
        return width // 8
    nodes, r = process.nodes, float(process.model.r)
    spread = _HARDENING_SPREAD * (1 + r) / r * nodes / 2
    hardening_share = (spread / (spread + durations.coarsening_steps(process))) ** 2
    correlation = _COIN_CORRELATION * math.log(nodes) / nodes * hardening_share
    return math.ceil(width / 8 / (1 + _EXCESS_VARIANCE / correlation))


def block_steps(process: Process, replayed: bool) -> int:
    """Steps between looks for finished lanes. Looks cost time, and so do lanes that idle."""
    shortest = max(_SWEEPS_PER_BLOCK * process.nodes, _SHORTEST_BLOCK)
    wanted = min(_LONGEST_BLOCK, int(durations.run_steps(process) / _BLOCKS_PER_RUN))
    return shortest if replayed else max(shortest, wanted)


def narrower_width(width: int) -> int:
    """The next narrower word, or 0."""
    return max((other for other in cost.WIDTHS if other < width), default=0)


def _events_step(process: Process) -> float:
    return cost.EVENT * durations.activity(process) if process.can_skip_idle_steps else math.inf


def _one_run_step(process: Process) -> float:
    return min(_events_step(process), cost.REFERENCE_STEP)


def one_run_engine(process: Process) -> str:
    return "events" if _events_step(process) < cost.REFERENCE_STEP else "reference"


def one_by_one(process: Process, lanes: int) -> int:
    """The most runs that are finished sooner one by one than together in a word."""
    alone = _one_run_step(process)
    if lanes < _FEWEST_LANES or alone * lanes < cost.word_step(process, cost.word_width(lanes)):
        return _ALL
    looking = cost.CALL_OVERHEAD / block_steps(process, replayed=False)
    return int((cost.word_step(process, cost.WIDTHS[0]) + looking) / alone)


def _run_seconds(process: Process) -> float:
    return _one_run_step(process) * durations.run_steps(process)


def repays_a_word(process: Process, lanes: int, runs: int) -> bool:
    """Whether the runs that a word would finish take longer alone than it takes to set up."""
    return (runs - one_by_one(process, lanes)) * _run_seconds(process) > cost.SLICED_SETUP


def leg_seconds(nodes: int) -> float:
    """The least time for a run on one engine, against which a change of engine costs little."""
    return _LEG_SECONDS + _LEG_SECONDS_PER_NODE * nodes


def runs_outlast_legs(process: Process) -> bool:
    return _run_seconds(process) > _LEGS_PER_RUN * leg_seconds(process.nodes)


def step_seconds(
    engine: str, process: Process, most: int, runs: range, watch_rows: bool
) -> list[float]:
    """The cost of one step of one run, for each number of runs that are left."""
    if process.on_counts:
        return [cost.REFERENCE_STEP] * len(runs)
    alone, most = _one_run_step(process), max(1, most)
    few = {"auto": one_by_one(process, most), "sliced": 0}.get(engine, _ALL)
    alone = {"reference": cost.REFERENCE_STEP, "events": _events_step(process)}.get(engine, alone)
    word = {width: cost.word_step(process, width, watch_rows) for width in cost.WIDTHS}
    return [
        alone if left <= few else word[cost.word_width(min(left, most))] / min(left, most)
        for left in runs
    ]
