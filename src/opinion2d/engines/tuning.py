"""Choices that trade speed for nothing else, made from the parameters and states alone.

Lanes share bonds and coins, so they are correlated, although each has the exact law. The limits
here keep the variance of a mean within a few per cent of that for independent runs.
"""

import math

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.engines import cost, durations
from opinion2d.engines.multispin.circuit import Draw, circuit_of, draw_of

AS_MANY_AS_FIT = cost.WIDTHS[-1]

_EXCESS_VARIANCE = 0.03
# Measured from the scatter of ensembles' means, as in tests/core/test_engines.py.
_NODES_CUBED_PER_LANE = 50_000
_BOND_SHARE = 5  # times p q: the part of a run's chance that lies in the bonds
_HARDENING_SPREAD = 1.3  # over p: near pi/sqrt(6), the spread of the longest of many waits
_COIN_CORRELATION = 1.2  # times ln N/N, between lanes that share all their coins

_SHORTEST_REPLAY, _SHORTEST_BLOCK, _LONGEST_BLOCK = 2**10, 2**14, 2**20  # steps
_SWEEPS_PER_BLOCK, _BLOCKS_PER_RUN = 8, 24  # at least

_SHORTEST_LEG = 12  # times its set-up
_LONGEST_LEG, _WHOLE_LEG = 4, 30  # seconds of one piece, and of all: a kill loses so much
_LAST_LEG = 2  # times the usual length, which it may take to reach a limit
_SHORTEST_PIECE = 0.05  # seconds
_LEGS_PER_RUN = 8  # for a change of engine on the way to matter
_LONG_WAIT, _HURRY = 60, 4  # where a word's runs last so many seconds, they part at this much more

# A fold has room for the usual need to swell. A tight one, forever refolding, is ten times slower.
_SWELLING, _SPARE_COLUMNS = 1.45, 9
_SAFE_COLUMNS = 7  # by which a gap drifts in a leg
_WIDEST_FOLD = 0.58  # of the columns; a wider one saves less than its seams cost
_FOLD_STEPS, _FOLD_SWEEPS = 5e6, 400  # that runs must last for a fold to be worth making
_STRIPE_COLUMNS = 2.6  # that two interfaces need, over the root of their length

_FEWEST_LANES = 4  # with fewer, the one-run engines are faster
_LIKELY_LANES = 50  # on a graph: benchmarks/results/errors.csv
_MOST_WIRES = 1200  # a larger circuit takes over ten seconds to compile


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
    least = _SHORTEST_REPLAY if replayed else _SHORTEST_BLOCK
    shortest = max(least, _SWEEPS_PER_BLOCK * process.nodes)
    wanted = min(_LONGEST_BLOCK, int(durations.run_steps(process) / _BLOCKS_PER_RUN))
    return shortest if replayed else max(shortest, wanted)


def leg_seconds(setup: float, age: float, pieces: int) -> float:
    """Long legs save set-up, and short ones refill lanes sooner.

    Runs that have cost `age` seconds so far end at a rate near 1/age, which gives the balance.
    """
    balanced = min(2 * math.sqrt(setup * age), _LONGEST_LEG, _WHOLE_LEG / pieces)
    return max(_SHORTEST_LEG * setup, balanced)


def leg_steps(allowed: Ints, usual: float) -> Ints:
    return allowed if allowed.max() < _LAST_LEG * usual else np.minimum(allowed, math.ceil(usual))


def runs_per_piece(seconds: float) -> int:
    """Of those made one by one, each for so long."""
    return math.ceil(_SHORTEST_PIECE / seconds)


def repays_a_fold(process: Process, allowed: float) -> bool:
    steps = min(allowed, durations.run_steps(process))
    return steps > max(_FOLD_STEPS, _FOLD_SWEEPS * process.nodes)


def fold_columns(process: Process, usual: float, most: float) -> int:
    """For runs that need `usual` columns in general and `most` at worst now; 0 for no fold."""
    columns = int(max(_SWELLING * usual, most)) + _SPARE_COLUMNS
    return columns if columns <= _WIDEST_FOLD * process.lattice.columns else 0


def safe_room(spare: Ints) -> Floats:
    """The pure columns of each sign with which a run keeps both its seams for most of a leg."""
    return np.asarray(spare / 2 + _SAFE_COLUMNS)


def likely_fold(process: Process) -> int:
    """The columns that straight stripes will show, for estimates; 0 for no fold."""
    if not (durations.stripe_steps(process) and process.model.ends_by_sign):
        return 0
    usual = _STRIPE_COLUMNS * math.sqrt(process.lattice.rows)
    return fold_columns(process, usual, usual) if repays_a_fold(process, math.inf) else 0


def _events_step(process: Process, activity: float) -> float:
    return cost.event(process.model) * activity if process.can_skip_idle_steps else math.inf


def one_run_step(process: Process, only_events: bool = False) -> float:
    events = _events_step(process, durations.activity(process))
    return events if only_events else min(events, cost.REFERENCE_STEP)


def one_run_engine(process: Process, activity: float, allowed: int) -> tuple[str, float]:
    """The faster of the two, and the cost of its step with a share of its set-up."""
    steps = min(allowed, durations.run_steps(process))
    costs = {
        "events": _events_step(process, activity) + cost.walk_setup(process) / steps,
        "reference": cost.REFERENCE_STEP + cost.CALL_OVERHEAD / steps,
    }
    return min(costs.items(), key=lambda item: item[1])


def may_share(lanes: int, runs: int) -> bool:
    return lanes >= _FEWEST_LANES and runs > 1


def repays_a_word(process: Process, runs: int, step: float, alone: float, allowed: float) -> bool:
    """Whether these runs should share a word, given the cost of its step and of one run's.

    A word uses one core, and single runs use many. So a long wait is worth some CPU time.
    """
    steps = min(allowed, durations.run_steps(process))
    looking = cost.CALL_OVERHEAD / block_steps(process, replayed=False)
    together = step + looking + cost.word_setup(process, runs) / steps
    return runs * alone > together * (_HURRY if steps * step > _LONG_WAIT else 1)


def runs_outlast_legs(process: Process) -> bool:
    leg = _SHORTEST_LEG * cost.walk_setup(process)
    return one_run_step(process) * durations.run_steps(process) > _LEGS_PER_RUN * leg
