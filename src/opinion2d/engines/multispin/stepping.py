"""The one loop through which every model runs, on any network."""

from opinion2d.core.jit import inlined, kernel
from opinion2d.engines.multispin.breaking import alike_around, broken, place_probes
from opinion2d.engines.multispin.circuit import Circuit, Draw
from opinion2d.engines.multispin.dice import BATCH, LOOKAHEAD, Dice, Nodes, at, ring_of, roll
from opinion2d.engines.multispin.exits import Exits, leave
from opinion2d.engines.multispin.gates import fire, layout
from opinion2d.engines.multispin.history import PAGE, History, turn_page
from opinion2d.engines.multispin.seams import Fold, is_near, mark_near, refold, touches
from opinion2d.engines.multispin.words import (
    CACHE_LINE,
    Word,
    Words,
    any_set,
    load,
    prefetch,
    read,
    store,
    word_bytes,
    zero,
)


@kernel
def advance(
    circuit: Circuit,
    sites: Words,
    dice: Dice,
    steps: int,
    history: History | None,
    exits: Exits,
    probes: Nodes | None,
    fold: Fold | None,
) -> None:
    """Make `steps` steps in every lane.

    With `probes`, a lane leaves when a stripe breaks; with a `fold`, when it no longer fits.
    """
    _, planes, _, _ = layout(circuit)
    earlier = zero(sites)
    if fold is not None:
        mark_near(fold, load(exits.lanes, 0), sites)
    for start in range(0, steps, PAGE):
        if start % BATCH == 0:
            roll(dice)
            if probes is not None:
                place_probes(probes, dice)
        first, loud = start % BATCH & BATCH - PAGE, zero(sites)
        for step in range(first, first + min(PAGE, steps - start)):
            if probes is not None:
                alike = alike_around(circuit, sites, probes, step, fold is None)
                alike &= load(exits.lanes, 0)
            logged = _step(circuit, sites, dice, step)
            if history is not None:
                store(history.recent, step, logged)
                loud |= logged
            # numba drops a branch on None only if it stands alone.
            if probes is not None:  # noqa: SIM102
                if any_set(logged & alike):
                    lanes = broken(circuit, sites, dice, step, logged & alike)
                    if any_set(lanes):
                        leave(exits, sites, lanes, start + step - first + 1)
            if fold is not None:
                is_near_a_seam = is_near(fold, sites, dice, step, logged)
                if is_near_a_seam and touches(circuit, sites, dice, fold, step):
                    refold(fold, sites, planes, exits, start + step - first + 1)
        if history is not None:
            turn_page(history, start, steps, any_set(earlier & ~loud))
        earlier = loud


@inlined
def _step(circuit: Circuit, sites: Words, dice: Dice, step: int) -> Word:
    draw, planes, slots, _ = layout(circuit)
    site_bytes = planes * word_bytes(sites)
    for slot in range(slots):
        for byte in range(0, site_bytes, CACHE_LINE):
            prefetch(sites, at(dice.places, slot, step + LOOKAHEAD) + byte)
    vote = _vote(sites, planes, dice, step) if draw == Draw.NODE else zero(sites)
    logged: Word = fire(circuit, sites, dice.places, dice.tapes, step, step * dice.stride, vote)
    return logged


@inlined
def _vote(sites: Words, planes: int, dice: Dice, step: int) -> Word:
    """The lanes in which most neighbours are positive. The first coin breaks a tie."""
    first, degree = ring_of(dice, dice.slots[0, step])
    needed, digits, carried = degree // 2 + 1, 0, zero(sites)
    # Each lane counts in binary from minus the votes needed, and wins when it carries over.
    while 1 << digits < needed:
        store(dice.votes, digits, zero(sites) - (-needed >> digits & 1))
        digits += 1
    for n in range(degree | 1):
        if n < degree:
            carry: Word = load(sites, dice.rings[first + n] * planes)
        else:
            carry = read(dice.tapes, step * dice.stride, sites)
        for digit in range(digits):
            old = load(dice.votes, digit)
            store(dice.votes, digit, old ^ carry)
            carry &= old
        carried |= carry
    return carried  # type: ignore[no-any-return]
