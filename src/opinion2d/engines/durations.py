"""How long runs are expected to last, in steps, from their parameters alone.

These are rough fits to the published tables that each constant names, and the tests hold them to
those tables. Like the costs, they never change the law of a run.
"""

import math
from functools import lru_cache

from opinion2d.core.model import M_MODEL, Model
from opinion2d.core.process import Process
from opinion2d.core.rule import EXTREME
from opinion2d.core.topologies import Lattice

STRIPE_SHARE = 1 / 3  # of random starts: fig6_times
_SLOWNESS = {0.5: 1.5, 1: 0.4, 2: 0.3}  # by power of r: fig4_times
_VOTER_TIME, _COARSENING_TIME = 0.5, 0.3  # tau_1/N is the first plus the second times the slowness
_STRIPE_RATE, _STRIPE_OFFSET = 0.64, 55  # tau_b = L^4/(rate (L + offset)): fig9_times
_WEAK_STRIPES = 15  # r N below which interfaces are as wide as the lattice: fig4_times
_INTERFACE_ACTIVITY, _ACTIVITY_RATIO = 3.4, 1.3  # changes a step, times L (ratio + r): kernels.csv
_RELATED_STRIPES, _RELATED_EXPONENT = 0.025, 1.8  # tau_b against N: related_times
_QUICK = {"majority": 0.2, "ising": 0.15}  # their times over those of the others: related_times
_VOTER_ON_LATTICE, _VOTER_ELSEWHERE = 0.23, 0.7  # tau/(N ln N): related_times; tau/N, about ln 2
# How stripes' lifetimes grow with M, from runs at L = 12 and 24: as a power in the M-model,
# and by a factor for each further opinion in its relatives.
_DEPTH_EXPONENT, _DEPTH_FACTOR = 2.2, 5
_NETWORK_TIME = 5  # tau/(ln N (1 + r)): mean_field_complete and networks_degrees


def _slowness(r: float) -> float:
    """How much slower interfaces move than at r = 1/3."""
    return float(sum(factor * r**power for power, factor in _SLOWNESS.items()))


def _is_a_voter(model: Model) -> bool:
    """With two opinions a pair rule gives no surface tension."""
    return model.has_pair_rule and len(model.opinions) == 2


def _in_steps(process: Process, time: float) -> float:
    return _QUICK.get(process.model.name, 1) * time * process.nodes / process.model.nodes_per_step


def coarsening_steps(process: Process) -> float:
    """Until one sign is gone, in a run without stripes."""
    nodes, r = process.nodes, float(process.model.r)
    if _is_a_voter(process.model):
        flat = isinstance(process.topology, Lattice)
        time = nodes * (_VOTER_ON_LATTICE * math.log(nodes) if flat else _VOTER_ELSEWHERE)
        return _in_steps(process, time * (2 + 2 * r if process.model.name == M_MODEL else 1))
    if not isinstance(process.topology, Lattice):
        return _in_steps(process, _NETWORK_TIME * math.log(nodes) * (1 + r))
    return _in_steps(process, nodes * (_VOTER_TIME + _COARSENING_TIME * _slowness(r)))


def hardening_steps(process: Process) -> float:
    """From there until the last moderate has hardened."""
    r = float(process.model.r)
    return _in_steps(process, math.log(process.nodes) * (1 + r) / r)


def stripe_steps(process: Process) -> float:
    """The lifetime of stripes."""
    nodes, r = process.nodes, float(process.model.r)
    model = process.model
    if not isinstance(process.topology, Lattice) or _is_a_voter(model) or model.update == "ising":
        return 0
    if model.name != M_MODEL:
        depth = 1 if model.names else _DEPTH_FACTOR ** max(0, model.extreme - EXTREME)
        return _in_steps(process, depth * _RELATED_STRIPES * nodes**_RELATED_EXPONENT)
    side, strength = math.sqrt(nodes), r * nodes / _WEAK_STRIPES
    lifetime = side**4 / (_STRIPE_RATE * (side + _STRIPE_OFFSET)) * _slowness(r)
    lifetime *= (model.extreme / EXTREME) ** _DEPTH_EXPONENT
    return _in_steps(process, lifetime * strength / (1 + strength))


@lru_cache(2)  # few, since each may keep a large graph alive
def run_steps(process: Process, stripe_share: float = STRIPE_SHARE) -> float:
    """The mean length of a run."""
    quick = coarsening_steps(process) + hardening_steps(process)
    return quick + stripe_share * stripe_steps(process)


def activity(process: Process) -> float:
    """The share of a run's steps that change something."""
    if not isinstance(process.topology, Lattice) or _is_a_voter(process.model):
        return 1
    nodes, steps = process.nodes, run_steps(process)
    share = _INTERFACE_ACTIVITY / (
        process.lattice.columns * (_ACTIVITY_RATIO + float(process.model.r))
    )
    return (share * (steps - hardening_steps(process)) + nodes) / steps
