"""Which method makes a run, and for how long an epoch lasts.

Each choice follows from steps, nodes and runs, and never from a clock, so a seed fixes the result.
No choice changes the distribution of a run. Costs are in steps of the plain loop.
"""

import math

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.model import Model
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines.multispin import sharing
from opinion2d.engines.multispin.circuit import Draw

_CHANGE_ON_LIST, _CHANGE_IN_CLASSES = 3, 7  # the cost of one change, by rejection-free method
_WORD_ON_BOND, _WORD_ELSEWHERE = 0.2, 0.6  # the cost of one step of all replicas
_CACHED_NODES = 30_000  # on more, that step costs double
_BATCH_SETUP = 30_000  # and a quarter of a step for each node of each replica
_FEWEST_REPLICAS = 4
_RATE_SPREAD = 8  # of a rule's moves, up to which the list of active bonds is the faster
_SAMPLED_RUNS, _SAMPLED_BONDS = 8, 4096


def can_skip_idle_steps(process: Process) -> bool:
    """Return whether the rejection-free methods can run this process."""
    return not process.on_counts and process.draws_bonds_evenly and not process.model.spontaneous


def suits_active_bonds(model: Model) -> bool:
    """Return whether a list of active bonds suits this model. It cannot detect a frozen run."""
    rates = model.rule.thresholds[:, :, -1]
    is_even = rates.max() <= _RATE_SPREAD * rates[rates > 0].min(initial=1)
    return bool(is_even and not model.may_freeze)


def activity(process: Process, states: States, runs: Ints) -> float:
    """Estimate the share of steps that would change something, from a sample of runs and bonds."""
    if not can_skip_idle_steps(process):
        return 1
    bonds, rule = process.bonds, process.model.rule
    if len(bonds) > _SAMPLED_BONDS:
        # Multiples of the golden ratio spread evenly over both rows and columns.
        places = np.arange(_SAMPLED_BONDS) * (math.sqrt(5) - 1) / 2 % 1
        bonds = bonds[(places * len(bonds)).astype(int)]
    sample = runs[:: math.ceil(len(runs) / _SAMPLED_RUNS), np.newaxis]
    a, b = states[sample, bonds[:, 0]], states[sample, bonds[:, 1]]
    return float(rule.thresholds[a + rule.offset, b + rule.offset, -1].mean())


def single_step_cost(process: Process, activity: float, steps: float) -> float:
    """Return the cost of a step of one run, by the cheaper method, if it makes so many."""
    if not can_skip_idle_steps(process):
        return 1
    change = _CHANGE_ON_LIST if suits_active_bonds(process.model) else _CHANGE_IN_CLASSES
    listing = process.nodes / steps
    return min(1.0, activity * change + listing)


def skips_idle_steps(engine: str, process: Process, activity: float, steps: int) -> bool:
    """Return whether a run that goes alone takes a rejection-free method."""
    if engine in ("reference", "events"):
        return engine == "events"
    return single_step_cost(process, activity, steps) < 1


def may_batch(engine: str, process: Process, stop: Stop, replicas: int, runs: int) -> bool:
    """Return whether multispin coding is to be considered for these runs."""
    if engine in ("reference", "events") or replicas == 0:
        return False
    if stop.level(process) < process.model.extreme and not _signs_never_return(process.model):
        return False
    return engine == "sliced" or (replicas >= _FEWEST_REPLICAS and runs > 1)


def _signs_never_return(model: Model) -> bool:
    """Return whether a run has lost a sign for good once no two neighbours are opposed."""
    if model.may_freeze or 0 in model.opinions:
        return False
    alike = (move for move in model.moves if move.before[0] * move.before[1] > 0)
    return all(new * move.before[0] > 0 for move in alike for new in move.after)


def batch_step_cost(process: Process, columns: int = 0) -> float:
    """Return the cost of a step of all replicas, on a lattice cropped to `columns` unless 0."""
    cost = _WORD_ON_BOND if sharing.draw_of(process) is Draw.BOND else _WORD_ELSEWHERE
    shown = 1.0
    if columns and isinstance(process.topology, Lattice):
        shown = columns / process.topology.columns
    if process.nodes * shown > _CACHED_NODES:
        cost *= 2
    return cost * shown * float(sharing.useful_share(process))


def _batch_setup(process: Process, runs: int) -> float:
    return _BATCH_SETUP + runs * process.nodes / 4


def prefers_batch(process: Process, runs: int, columns: int, activity: float, steps: float) -> bool:
    """Return whether these runs cost less as one batch of replicas than one by one."""
    together = batch_step_cost(process, columns) + _batch_setup(process, runs) / steps
    return together < runs * single_step_cost(process, activity, steps)


def batch_epoch(process: Process, runs: int, all_runs: int, age: float) -> int:
    """Return the steps in an epoch of a batch, when runs have made `age` steps so far.

    Long epochs save set-up, and short ones replace finished replicas sooner. Runs end at a rate
    near 1/age, which gives the balance. The cap limits what a killed job loses.
    """
    setup = _batch_setup(process, runs) / batch_step_cost(process)
    longest = min(2**30, 2**33 * runs / all_runs)
    return math.ceil(max(12 * setup, min(2 * math.sqrt(setup * age), longest)))


def epoch_limits(allowed: Ints, length: int) -> Ints:
    """Return each run's steps in an epoch: `length`, or all that are `allowed` if few more."""
    return allowed if allowed.max() < 2 * length else np.minimum(allowed, length)


def single_epoch(process: Process, all_runs: int) -> int:
    """Return the length of a single run's epoch: in steps, or in changes if rejection-free."""
    return max(2**16 + 16 * process.nodes, min(2**23, 2**27 // all_runs))
