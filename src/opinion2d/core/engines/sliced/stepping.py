"""The one loop through which every model runs, on any network."""

from opinion2d.core.engines.sliced.breaking import Watch, completed_rows, place_probes
from opinion2d.core.engines.sliced.circuit import Circuit, Draw
from opinion2d.core.engines.sliced.dice import BATCH, LOOKAHEAD, Dice, ring_of, roll
from opinion2d.core.engines.sliced.gates import fire, layout
from opinion2d.core.engines.sliced.history import GROUP, GROUPS, SPAN, History, close_span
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
    circuit: Circuit, sites: Words, dice: Dice, steps: int, history: History, watch: Watch | None
) -> int:
    """Make `steps` steps in every lane, or with a watch until a stripe breaks. Returns how many."""
    ones, twos, start = load(history.place, 0), load(history.place, 1), 0
    while start < steps:
        if start % BATCH == 0:
            roll(dice)
            if watch is not None:
                place_probes(watch, dice)
        in_span: Word = zero(sites)
        for group in range(GROUPS):
            in_group: Word = zero(sites)
            for place in range(GROUP):
                step = start + GROUP * group + place
                if step < steps:
                    logged = _step(circuit, sites, dice, step & (BATCH - 1))
                    ones = ones | logged if place & 1 else ones & ~logged
                    twos = twos | logged if place & 2 else twos & ~logged
                    in_group |= logged
                    if watch is not None:
                        broken = completed_rows(circuit, sites, dice, step, watch, logged)
                        if any_set(broken):
                            store(watch.broken, 0, broken)
                            steps = step + 1
            store(history.current, group, in_group)
            in_span |= in_group
        close_span(history, start // SPAN, in_span)
        start += SPAN
    store(history.place, 0, ones)
    store(history.place, 1, twos)
    return steps


@inlined
def _step(circuit: Circuit, sites: Words, dice: Dice, step: int) -> Word:
    draw, planes, slots, _ = layout(circuit)
    site_bytes = planes * word_bytes(sites)
    for slot in range(slots):
        for byte in range(0, site_bytes, CACHE_LINE):
            prefetch(sites, dice.slots[slot, step + LOOKAHEAD] * site_bytes + byte)
    vote = _vote(sites, planes, dice, step) if draw == Draw.NODE else zero(sites)
    logged: Word = fire(circuit, sites, dice.slots, dice.tapes, step, step * dice.stride, vote)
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
