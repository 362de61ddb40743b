"""A model's step as a circuit of bitwise operations, worked out from its moves.

A step looks at the nodes in a few slots, and at some Bernoulli masks. For each plane of those
nodes, the circuit gives the replicas in which it flips.
"""

from collections.abc import Sequence
from enum import Enum, IntEnum
from functools import lru_cache, reduce
from itertools import chain, product
from typing import NamedTuple, TypeAlias

import numpy as np

from opinion2d.core.model import Model
from opinion2d.core.moves import Move, Pair, by_pair
from opinion2d.engines.multispin.wiring import ALL, NONE, Mask, Wire, Wiring
from opinion2d.probability import SURELY

_Flips: TypeAlias = list[list[Wire]]  # by slot and plane


class Draw(IntEnum):
    """What fills the slots, which all replicas share."""

    BOND = 0  # two neighbours on the lattice
    EDGE_STAR = 1  # the end of an edge, and four neighbours from which each replica picks one
    NODE_STAR = 2  # the same about a uniformly drawn node
    TWO_PAIRS = 3  # a node, and two pairs of neighbours from which each replica picks one
    NODE = 4  # a node alone; the kernel counts the votes of its neighbours


class Activity(Enum):
    """What a step must do in a replica for that replica to count as active, and so unfinished."""

    UNREST = "it did not meet two extremists of one sign"
    OPPOSITION = "it met both signs"
    CHANGE = "it changed something"


class Code(NamedTuple):
    """How a state is written in binary.

    Plane 0 holds the sign. The others hold the size plus `bias`, so that an extremist has all set.
    """

    planes: int
    signed: bool  # if not, the code is the state's number
    bias: int

    def of(self, state: int) -> int:
        """Return the code of a state, with plane 0 as its lowest bit."""
        if not self.signed:
            return state
        return int(state > 0) | ((abs(state) + self.bias) << 1)


class Circuit(NamedTuple):
    """The gates of a step. It holds no probabilities, so it is compiled once for all values."""

    draw: Draw
    planes: int
    slots: int
    wires: tuple[tuple[str, int, int, int], ...]
    flips: tuple[tuple[Wire, ...], ...]  # by slot and plane
    activity: Wire  # the active replicas
    has_spontaneous_slot: bool  # the last, which holds a uniformly drawn node

    @property
    def written(self) -> int:
        """The number of slots, from the first on, whose nodes can change."""
        return max((slot + 1 for slot, flips in enumerate(self.flips) if any(flips)), default=0)


def code_of(model: Model) -> Code:
    """Return the shortest code for a model's states."""
    sizes = [abs(state) for state in model.states]
    if model.names:
        return Code(max(sizes).bit_length(), signed=False, bias=0)
    bits = (max(sizes) - min(sizes)).bit_length()
    return Code(1 + bits, signed=True, bias=2**bits - 1 - max(sizes))


def ordered_moves(model: Model) -> dict[Pair, list[Move]]:
    """Return the moves of each pair, in the order in which the masks choose between them.

    The order ignores which side is called positive, so that no mask need favour a sign.
    """

    def as_if_positive(move: Move) -> tuple[int, int]:
        sign = int(np.sign(move.before[0] or move.before[1]))
        return sign * move.after[0], sign * move.after[1]

    return by_pair(sorted(model.moves, key=as_if_positive, reverse=True))


@lru_cache(256)
def circuit_of(
    model: Model, draw: Draw, activity: Activity = Activity.UNREST
) -> tuple[Circuit, list[Mask]]:
    """Return the circuit of a step, and the masks that it needs."""
    wiring = Wiring(code_of(model).planes)
    active: dict[Activity, Wire] = {}
    if model.has_pair_rule:
        flips, active = _pair_step(wiring, model, partners=1 if draw is Draw.BOND else 4)
    elif model.update == "majority":
        flips = _majority_step(wiring, model)
    else:
        flips = _ising_step(wiring, model)
    if model.spontaneous:
        flips = _or_spontaneous_step(wiring, model, flips)
    active[Activity.CHANGE] = reduce(wiring.either, filter(None, chain(*flips)), NONE)
    may_be_paper_rule = wiring.planes == 2 and len(flips) == 2 and len(wiring.masks) == 3
    if draw is Draw.BOND and may_be_paper_rule:
        flips, active = _shortened(wiring, flips, active)
    circuit = Circuit(
        draw=draw,
        planes=wiring.planes,
        slots=len(flips),
        wires=tuple(wiring.wires),
        flips=tuple(map(tuple, flips)),
        activity=active.get(activity, active[Activity.CHANGE]),
        has_spontaneous_slot=bool(model.spontaneous),
    )
    return circuit, wiring.masks


def _pair_step(wiring: Wiring, model: Model, partners: int) -> tuple[_Flips, dict[Activity, Wire]]:
    """Look up the moves of the node in slot 0 and one of its partners, in a table of all pairs."""
    planes, code, moves = wiring.planes, code_of(model).of, ordered_moves(model)
    centre = wiring.node(0)
    (other,), takers = wiring.one_of([[1 + partner] for partner in range(partners)])
    # Most rules ask only whether the signs differ, and then the sign itself drops out.
    opposed = wiring.differ(centre[0], other[0])
    digits = [*other[1:], *centre[1:], opposed, centre[0]]

    sizes = 2 ** (planes - 1)
    table: list[Sequence[Wire | None]] = [[None] * (2 * planes)] * 4**planes
    for a, b in product(model.states, repeat=2):
        options = [
            (probability, (code(a) ^ code(new_a)) | ((code(b) ^ code(new_b)) << planes))
            for _, (new_a, new_b), probability in moves.get((a, b), [])
        ]
        size_a, sign_a = divmod(code(a), 2)
        size_b, sign_b = divmod(code(b), 2)
        # The row is the number that `digits` spell for this pair.
        row = np.ravel_multi_index((sign_a, sign_a ^ sign_b, size_a, size_b), (2, 2, sizes, sizes))
        table[row] = wiring.flips_of_one(options, 2 * planes, "pair")
    flips = [wiring.look_up(digits, column) for column in zip(*table, strict=True)]
    partner_flips = [[wiring.both(taken, flip) for flip in flips[planes:]] for taken in takers]

    extremists = reduce(wiring.both, [*centre[1:], *other[1:]], ALL)
    unrest = wiring.unless(ALL, wiring.unless(extremists, opposed))
    return [flips[:planes], *partner_flips], {Activity.UNREST: unrest, Activity.OPPOSITION: opposed}


def _shortened(
    wiring: Wiring, flips: _Flips, active: dict[Activity, Wire]
) -> tuple[_Flips, dict[Activity, Wire]]:
    """Return the paper's rule in half the gates, if its truth table is that of `flips`."""
    (sign, extreme), (other_sign, other_extreme) = wiring.node(0), wiring.node(1)
    persuades, compromises, tie = (wiring.wire("mask", number) for number in range(3))
    opposed = wiring.differ(sign, other_sign)
    softens, hardens = wiring.both(opposed, compromises), wiring.unless(persuades, opposed)
    extremists = wiring.both(extreme, other_extreme)

    first_yields = wiring.unless(wiring.both(softens, wiring.either(other_extreme, tie)), extreme)
    second_yields = wiring.differ(first_yields, wiring.unless(softens, extremists))
    short = [
        [yields, wiring.differ(old, wiring.either(hardens, wiring.unless(old, softens)))]
        for yields, old in ((first_yields, extreme), (second_yields, other_extreme))
    ]
    short_active = active | {
        Activity.CHANGE: wiring.either(softens, wiring.unless(hardens, extremists))
    }

    truths = wiring.truth_tables()
    pairs = zip(chain(*flips, active.values()), chain(*short, short_active.values()), strict=True)
    is_same = all(truths[a] == truths[b] for a, b in pairs)
    return (short, short_active) if is_same else (flips, active)


def _sign_flip(wiring: Wiring, model: Model, slot: int, outvoted: Wire) -> list[Wire]:
    """Return the flips that change a node's sign, unless it is a zealot."""
    if not model.zealots:
        return [outvoted]
    is_zealot = wiring.node(slot)[1]
    return [wiring.unless(outvoted, is_zealot), NONE]


def _majority_step(wiring: Wiring, model: Model) -> _Flips:
    others, takers = wiring.one_of([[1, 2], [3, 4]])
    signs = [node[0] for node in (wiring.node(0), *others)]
    outvoted = [
        wiring.both(wiring.differ(sign, signs[n - 1]), wiring.differ(sign, signs[n - 2]))
        for n, sign in enumerate(signs)
    ]
    by_slot = [outvoted[0]]
    for taken in takers:
        by_slot += [wiring.both(taken, outvoted[1]), wiring.both(taken, outvoted[2])]
    return [_sign_flip(wiring, model, slot, flip) for slot, flip in enumerate(by_slot)]


def _ising_step(wiring: Wiring, model: Model) -> _Flips:
    wiring.mask("tie", SURELY / 2)  # which the kernel counts with the votes
    outvoted = wiring.differ(wiring.node(0)[0], wiring.wire("vote"))
    return [_sign_flip(wiring, model, 0, outvoted)]


def _or_spontaneous_step(wiring: Wiring, model: Model, flips: _Flips) -> _Flips:
    """Let each replica make either these flips, or a spontaneous transition in one more slot."""
    planes, code = wiring.planes, code_of(model).of
    table: list[Sequence[Wire | None]] = [[None] * planes] * 2**planes
    for state in model.states:
        options = [
            (probability, code(state) ^ code(after))
            for before, after, probability in model.spontaneous
            if before == state
        ]
        table[code(state)] = wiring.flips_of_one(options, planes, "spontaneous")
    node = wiring.node(len(flips))
    spontaneous = [wiring.look_up(node, column) for column in zip(*table, strict=True)]
    is_spontaneous = wiring.mask("kind of step", SURELY * model.spontaneous_share)
    usual = [[wiring.unless(flip, is_spontaneous) for flip in slot] for slot in flips]
    return [*usual, [wiring.both(is_spontaneous, flip) for flip in spontaneous]]
