"""The one loop that makes the steps of a batch, for every model on any network."""

from opinion2d.engines.multispin.breaking import alike_around, broken, place_probes
from opinion2d.engines.multispin.buffers import (
    LOOKAHEAD,
    STEPS,
    Masks,
    Nodes,
    Selection,
    at,
    refill_masks,
)
from opinion2d.engines.multispin.circuit import Circuit, Draw
from opinion2d.engines.multispin.cuts import Crop, changed_a_border, is_near, mark_near, recrop
from opinion2d.engines.multispin.exits import Exits, leave
from opinion2d.engines.multispin.history import PAGE, History, record_page
from opinion2d.engines.multispin.machine_code import apply_circuit, layout
from opinion2d.engines.multispin.selection import ring_of, select_nodes
from opinion2d.engines.words import (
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
from opinion2d.jit import inlined, kernel


@kernel
def make_steps(
    steps: int,
    circuit: Circuit,
    sites: Words,
    generator: Words,
    selection: Selection,
    masks: Masks,
    votes: Words,
    exits: Exits,
    history: History | None,
    probes: Nodes | None,
    crop: Crop | None,
) -> None:
    """Make so many steps in every replica. numba leaves out the parts whose argument is None.

    circuit: the rule, as bitwise operations.
    sites: the planes of every node, shape (nodes * planes,), which are changed in place.
    generator: the four words of the random generator.
    selection, masks: buffers for the nodes that the steps try, and for their Bernoulli masks.
    votes: room for the binary digits in which the Ising rule counts neighbours.
    exits: takes a copy of each replica that leaves the batch during these steps.
    history: takes the replicas that are active in each step, to find when their runs ended.
    probes: room for the places that tell a broken stripe. With them, a broken replica leaves.
    crop: the cuts of a cropped lattice. With them, a replica leaves when it no longer fits.
    """
    draw, planes, _, _ = layout(circuit)
    active_before = zero(sites)
    if crop is not None:
        mark_near(crop, load(exits.staying, 0), sites)
    for start in range(0, steps, PAGE):
        if start % STEPS == 0:
            select_nodes(selection, generator)
            refill_masks(masks, generator, start // STEPS)
            if probes is not None:
                place_probes(probes, selection, generator)
        first = (start % STEPS) & (STEPS - PAGE)  # the `&` only tells the compiler its range
        active_in_page = zero(sites)
        for step in range(first, first + min(PAGE, steps - start)):
            steps_made = start + step - first + 1
            if crop is None:  # a cropped lattice fits the cache
                _prefetch(circuit, sites, selection, step + LOOKAHEAD)
            if probes is not None:
                probes_agree = alike_around(circuit, sites, probes, step, crop is None)
                probes_agree &= load(exits.staying, 0)
            vote = zero(sites)
            if draw == Draw.NODE:
                vote = _vote(sites, planes, selection, masks, votes, step)
            byte = step * masks.stride
            active = apply_circuit(circuit, sites, selection.places, masks.bits, step, byte, vote)

            if history is not None:
                store(history.recent, step, active)
                active_in_page |= active
            # numba drops a branch on None only if it stands alone.
            if probes is not None:  # noqa: SIM102
                if any_set(active & probes_agree):
                    just_broken = broken(circuit, sites, selection, step, active & probes_agree)
                    if any_set(just_broken):
                        leave(exits, sites, just_broken, steps_made)
            if crop is not None:
                is_near_a_cut = is_near(circuit, sites, selection, crop, step, active)
                if is_near_a_cut and changed_a_border(circuit, sites, selection, crop, step):
                    recrop(crop, sites, planes, exits, steps_made)
        if history is not None:
            record_page(history, start, steps, any_set(active_before & ~active_in_page))
        active_before = active_in_page


@inlined
def _prefetch(circuit: Circuit, sites: Words, selection: Selection, step: int) -> None:
    _, planes, slots, _ = layout(circuit)
    for slot in range(slots):
        for byte in range(0, planes * word_bytes(sites), CACHE_LINE):
            prefetch(sites, at(selection.places, slot, step) + byte)


@inlined
def _vote(
    sites: Words, planes: int, selection: Selection, masks: Masks, votes: Words, step: int
) -> Word:
    """Return the replicas in which most neighbours are positive. The first mask breaks a tie."""
    first, degree = ring_of(selection, selection.slots[0, step])
    needed = degree // 2 + 1
    # Each replica counts in binary from minus the votes needed, and wins when it carries over.
    digits = 0
    while 1 << digits < needed:
        store(votes, digits, zero(sites) - (-needed >> digits & 1))
        digits += 1
    won: Word = zero(sites)
    for n in range(degree | 1):  # an even number of neighbours gets one more vote
        if n < degree:
            carry: Word = load(sites, selection.rings[first + n] * planes)
        else:
            carry = read(masks.bits, step * masks.stride, sites)
        for digit in range(digits):
            old = load(votes, digit)
            store(votes, digit, old ^ carry)
            carry &= old
        won |= carry
    return won
