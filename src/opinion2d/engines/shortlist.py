"""One run, on a short list of bonds that holds all those that can change.

It tries them as the reference engine would, and counts the steps that fall elsewhere afterwards.
Keeping the list exact would cost more than trying some idle bonds, so it is weeded only now and
then. That pays unless the rule has moves of very different rates.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Flags, Floats, States
from opinion2d.core.jit import helper, inlined, kernel
from opinion2d.core.rule import RuleTable
from opinion2d.engines.incidence import Incidence
from opinion2d.engines.jumps import which_outcome
from opinion2d.engines.multispin import xoshiro
from opinion2d.engines.multispin.dice import BATCH, Nodes, fill_below
from opinion2d.engines.multispin.words import Words, write
from opinion2d.engines.tally import Tally, assign_pair

_TRIES_PER_BOND, _FEWEST_TRIES = 64, 512  # between weedings
_ROOM = 16  # the list may grow by one part in so many before the odds of a try change
_ONE = 0x3FF << 52  # the bits of the float 1.0


class _List(NamedTuple):
    bonds: NDArray[np.uint32]
    ends: NDArray[np.uint32]  # of each of them in turn, so that a try need not look them up
    has_bond: Flags
    has_site: Flags  # true only if it has all the site's bonds


@inlined
def _put(graph: Incidence, short: _List, slot: int, bond: np.uint32) -> None:
    short.bonds[slot] = bond
    short.ends[2 * slot], short.ends[2 * slot + 1] = graph.ends[bond, 0], graph.ends[bond, 1]


@helper
def _weed(state: States, graph: Incidence, rule: RuleTable, short: _List, size: int) -> int:
    """Keep the bonds that can change, and return their number."""
    kept = 0
    for bond in short.bonds[:size]:
        i, j = graph.ends[bond, 0], graph.ends[bond, 1]
        a, b = np.uint64(state[i] + rule.offset), np.uint64(state[j] + rule.offset)
        can_change = rule.thresholds[a, b, -1] > 0
        _put(graph, short, kept, bond)
        short.has_bond[bond] = can_change
        short.has_site[i] &= can_change
        short.has_site[j] &= can_change
        kept += can_change
    return kept


@inlined
def _add_site(graph: Incidence, short: _List, site: int, size: int) -> int:
    short.has_site[site] = True
    for entry in range(graph.starts[site], graph.starts[site + 1]):
        bond = graph.incident[entry]
        _put(graph, short, size, bond)
        size += not short.has_bond[bond]
        short.has_bond[bond] = True
    return size


@helper
def _roll(picks: Nodes, chances: Floats, slots: int, top_rate: float, generator: Words) -> None:
    """A batch of tries. Drawn one at a time, their numbers would take half of the time."""
    state = fill_below(picks, slots, xoshiro.load_state(generator))
    for byte in range(0, chances.nbytes, xoshiro.BYTES):
        bits, state = xoshiro.draw(state)
        write(chances, byte, bits >> 12 | _ONE)  # uniform between 1 and 2
    for n in range(BATCH):
        chances[n] = (chances[n] - 1) * top_rate
    xoshiro.store_state(generator, state)


@kernel
def try_listed(
    state: States,
    graph: Incidence,
    rule: RuleTable,
    tally: Tally,
    rng: np.random.Generator,
    limit: int,
    changes: int,
    generator: Words,
) -> tuple[int, int]:
    """Make up to `limit` steps and about so many changes. Returns how many of each."""
    bonds = size = len(graph.ends)
    everything, ends = np.arange(bonds + 1).astype(np.uint32), np.zeros(2 * bonds + 2, np.uint32)
    short = _List(everything, ends, np.ones(bonds, np.bool_), np.ones(len(state), np.bool_))
    picks, chances, top_rate = np.empty(BATCH, np.uint32), np.empty(BATCH), rule.thresholds.max()
    rates, kinds = rule.thresholds[:, :, -1].copy().ravel(), np.uint64(len(rule.thresholds))
    steps, changed, until_weeding, is_met = 0, 0, 0, False
    while steps < limit and changed < changes and not is_met:
        if until_weeding <= 0:
            size = _weed(state, graph, rule, short, size)
            until_weeding = _TRIES_PER_BOND * size + _FEWEST_TRIES
        # A step is a try if it draws one of these slots, and its coin falls below the top rate.
        slots = min(size + size // _ROOM + 1, bonds)
        share = top_rate * slots / bonds
        span = min(limit - steps, int(min(until_weeding / share + 1, 2.0**62)))
        tries, made = rng.binomial(span, share), 0
        while made < tries:
            n = np.uint64(made & BATCH - 1)
            if not n:
                _roll(picks, chances, slots, top_rate, generator)
            made, slot = made + 1, picks[n]
            i, j = ends[np.uint64(2 * slot)], ends[np.uint64(2 * slot + 1)]
            a, b = np.uint64(state[i] + rule.offset), np.uint64(state[j] + rule.offset)
            if (slot < size) & (chances[n] < rates[a * kinds + b]):
                outcome = np.uint64(which_outcome(rule, a, b, chances[n]))
                is_met = assign_pair(state, tally, i, j, rule.outcomes[a, b, outcome])
                changed += 1
                if not (short.has_site[i] & short.has_site[j]):
                    size = _add_site(graph, short, j, _add_site(graph, short, i, size))
                if is_met or size > slots:
                    span = made + rng.binomial(span - tries, rng.beta(made, tries - made + 1))
                    break
        steps, until_weeding = steps + span, until_weeding - made - 1
    return steps, changed
