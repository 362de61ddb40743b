"""The one loop through which every model runs, on any network."""

from opinion2d.core.engines.sliced.breaking import Watch, alike_around, has_broken, place_probes
from opinion2d.core.engines.sliced.circuit import Circuit, Draw
from opinion2d.core.engines.sliced.dice import BATCH, LOOKAHEAD, Dice, at, ring_of, roll
from opinion2d.core.engines.sliced.gates import fire, layout
from opinion2d.core.engines.sliced.history import PAGE, History, turn_page
from opinion2d.core.engines.sliced.words import (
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
from opinion2d.core.jit import inlined, kernel


@kernel
def advance(
    circuit: Circuit,
    sites: Words,
    dice: Dice,
    steps: int,
    history: History | None,
    watch: Watch | None,
) -> int:
    """Make `steps` steps in every lane, or with a watch until a stripe breaks. Returns how many."""
    start, earlier = 0, zero(sites)
    while start < steps:
        if start % BATCH == 0:
            roll(dice)
            if watch is not None:
                place_probes(watch, dice)
        first, quiet = start % BATCH & BATCH - PAGE, ~zero(sites)
        for step in range(first, first + min(PAGE, steps - start)):
            if watch is not None:
                alike = alike_around(circuit, sites, watch, step)
            logged = _step(circuit, sites, dice, step)
            if history is not None:
                store(history.recent, step, ~logged)
                quiet &= ~logged
            if watch is not None:  # noqa: SIM102 (numba drops a branch only if it stands alone)
                if has_broken(circuit, sites, dice, step, watch, logged & alike):
                    steps = start + step - first + 1
                    break
        if history is not None:
            turn_page(history, start, steps, any_set(earlier & quiet))
        start, earlier = start + PAGE, ~quiet
    return steps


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
