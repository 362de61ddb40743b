"""One run, on a list of active bonds: those that can change.

Bonds on the list are tried as in the plain loop, and the steps that fall elsewhere are counted
afterwards. To keep the list exact would cost more than trying some idle bonds, so idle bonds are
removed only now and then. The method pays unless the rule has moves of very different rates.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Flags, Floats, States
from opinion2d.core.dynamics import which_move
from opinion2d.core.moves import RuleTable
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.tally import Tally, assign_pair, new_tally
from opinion2d.engines import xoshiro
from opinion2d.engines.rejection_free.incidence import Incidence, incidence_of
from opinion2d.engines.words import Words, write
from opinion2d.jit import helper, inlined, kernel

_TRIES_PER_BOND, _FEWEST_TRIES = 64, 512  # between removals of idle bonds
_ROOM = 16  # the list may grow by one part in so many before the odds of a try change
_BUFFER = 512  # tries whose random numbers are drawn at once
_ONE = 0x3FF << 52  # the bits of the float 1.0


class _BondList(NamedTuple):
    bonds: NDArray[np.uint32]
    ends: NDArray[np.uint32]  # the two nodes of each listed bond, which saves a look-up
    has_bond: Flags
    has_node: Flags  # true only if the list has all the node's bonds


def advance(
    state: States, process: Process, rng: np.random.Generator, stop: Stop, limit: int, changes: int
) -> int:
    """Advance one run in place to `stop`, `limit` steps or about `changes`. Return the steps."""
    graph, tally = incidence_of(process), new_tally(state, stop, process)
    generator = xoshiro.new_generator(rng)
    return _try_listed(state, graph, process.model.rule, tally, rng, generator, limit, changes)


@kernel
def _try_listed(
    state: States,
    graph: Incidence,
    rule: RuleTable,
    tally: Tally,
    rng: np.random.Generator,
    generator: Words,
    limit: int,
    changes: int,
) -> int:
    bonds = size = len(graph.ends)
    all_bonds, ends = np.arange(bonds + 1).astype(np.uint32), np.zeros(2 * bonds + 2, np.uint32)
    active = _BondList(all_bonds, ends, np.ones(bonds, np.bool_), np.ones(len(state), np.bool_))
    picks, uniforms = np.empty(_BUFFER, np.uint32), np.empty(_BUFFER)
    rates, top_rate = rule.thresholds[:, :, -1].copy().ravel(), rule.thresholds.max()
    kinds = np.uint64(len(rule.thresholds))
    steps = changed = until_removal = 0
    is_met = False
    while steps < limit and changed < changes and not is_met:
        if until_removal <= 0:
            size = _remove_idle(state, graph, rule, active, size)
            if size == 0:  # the parts of a disconnected graph have each come to rest
                return limit
            until_removal = _TRIES_PER_BOND * size + _FEWEST_TRIES
        # A step is a try if it draws one of these places, and a number below the top rate.
        places = min(size + size // _ROOM + 1, bonds)
        share = top_rate * places / bonds
        span = min(limit - steps, int(min(until_removal / share + 1, 2.0**62)))
        tries = rng.binomial(span, share)
        made = 0
        while made < tries:
            n = np.uint64(made & _BUFFER - 1)
            if n == 0:
                _draw_tries(picks, uniforms, places, top_rate, generator)
            made += 1
            place = picks[n]
            i, j = ends[np.uint64(2 * place)], ends[np.uint64(2 * place + 1)]
            a, b = np.uint64(state[i] + rule.offset), np.uint64(state[j] + rule.offset)
            if (place < size) & (uniforms[n] < rates[a * kinds + b]):
                move = np.uint64(which_move(rule, a, b, uniforms[n]))
                is_met = assign_pair(state, tally, i, j, rule.outcomes[a, b, move])
                changed += 1
                if not (active.has_node[i] & active.has_node[j]):
                    size = _add_node(graph, active, i, size)
                    size = _add_node(graph, active, j, size)
                if is_met or size > places:
                    # The tries lie at random in the span, which ends at this one.
                    span = made + rng.binomial(span - tries, rng.beta(made, tries - made + 1))
                    break
        steps += span
        until_removal -= made + 1
    return steps


@inlined
def _put(graph: Incidence, active: _BondList, place: int, bond: np.uint32) -> None:
    active.bonds[place] = bond
    active.ends[2 * place], active.ends[2 * place + 1] = graph.ends[bond, 0], graph.ends[bond, 1]


@helper
def _remove_idle(
    state: States, graph: Incidence, rule: RuleTable, active: _BondList, size: int
) -> int:
    """Keep the bonds that can change, and return their number."""
    kept = 0
    for bond in active.bonds[:size]:
        i, j = graph.ends[bond, 0], graph.ends[bond, 1]
        a, b = np.uint64(state[i] + rule.offset), np.uint64(state[j] + rule.offset)
        can_change = rule.thresholds[a, b, -1] > 0
        _put(graph, active, kept, bond)  # an idle bond is overwritten, which saves a branch
        active.has_bond[bond] = can_change
        active.has_node[i] &= can_change
        active.has_node[j] &= can_change
        kept += can_change
    return kept


@inlined
def _add_node(graph: Incidence, active: _BondList, node: int, size: int) -> int:
    """Put all the bonds of a node on the list, and return its new size."""
    active.has_node[node] = True
    for entry in range(graph.starts[node], graph.starts[node + 1]):
        bond = graph.incident[entry]
        _put(graph, active, size, bond)
        size += not active.has_bond[bond]
        active.has_bond[bond] = True
    return size


@helper
def _draw_tries(
    picks: NDArray[np.uint32], uniforms: Floats, places: int, top_rate: float, generator: Words
) -> None:
    """Draw places on the list, and numbers below the top rate. Singly they take half the time."""
    state = xoshiro.fill_below(picks, _BUFFER, places, xoshiro.load_state(generator))
    for byte in range(0, uniforms.nbytes, xoshiro.BYTES):
        bits, state = xoshiro.draw(state)
        write(uniforms, byte, bits >> 12 | _ONE)  # uniform between 1 and 2
    for n in range(_BUFFER):
        uniforms[n] = (uniforms[n] - 1) * top_rate
    xoshiro.store_state(generator, state)
