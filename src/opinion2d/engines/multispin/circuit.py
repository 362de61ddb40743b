"""A model's step as a circuit of bitwise operations, worked out from its moves.

A node's state is written in binary, and each digit has a word of its own, a plane. A step looks at
a few nodes, its slots, and at some coins. All lanes share the slots; each has its own coins.
"""

from collections.abc import Hashable, Sequence
from enum import Enum, IntEnum
from fractions import Fraction
from functools import lru_cache
from itertools import chain, product
from typing import NamedTuple

from opinion2d.core.model import M_MODEL, Model
from opinion2d.core.process import Process
from opinion2d.core.rule import HALF, SURELY, Chance, by_pair, total
from opinion2d.core.topologies import Lattice

Wire = int  # a word in the circuit, by its number
NONE, ALL = 0, 1  # the wires with no lane set, and with every lane


class Draw(IntEnum):
    """What fills the slots. Lanes that chose all their partners alike would end together."""

    BOND = 0  # an edge; enough for the M-model on the lattice, whose coins keep lanes apart
    EDGE_STAR = 1  # the end of an edge, and four neighbours from which each lane picks one
    NODE_STAR = 2  # the same about a uniformly drawn node
    TWO_PAIRS = 3  # a node, and two pairs of neighbours from which each lane picks one
    NODE = 4  # a node alone; the kernel counts the votes of its neighbours


class Log(Enum):
    """The lanes that a step reports."""

    UNREST = "the step could have changed something"
    OPPOSITION = "it met both signs"
    CHANGE = "it changed something"


class Code(NamedTuple):
    """Plane 0 holds the sign, and the others the strength, with all bits set at the extreme."""

    planes: int
    signed: bool  # if not, a state is its own code
    bias: int

    def of(self, state: int) -> int:
        return (state > 0) | (abs(state) + self.bias) << 1 if self.signed else state


class Circuit(NamedTuple):
    """It holds no probabilities and no names, so one compiled circuit serves every r."""

    draw: Draw
    planes: int
    slots: int
    wires: tuple[tuple[str, int, int, int], ...]  # each an input, or a choice between earlier ones
    flips: tuple[tuple[Wire, ...], ...]  # by slot and plane: the lanes whose bit changes
    log: Wire
    has_lone_slot: bool  # the last, which holds a uniformly drawn node

    @property
    def written(self) -> int:
        """Only so many of the first slots can change."""
        return max((slot + 1 for slot, flips in enumerate(self.flips) if any(flips)), default=0)


def code_of(model: Model) -> Code:
    strengths = [abs(state) for state in model.states]
    if model.names:
        return Code(max(strengths).bit_length(), False, 0)
    bits = (max(strengths) - min(strengths)).bit_length()
    return Code(1 + bits, True, 2**bits - 1 - max(strengths))


def draw_of(process: Process) -> Draw:
    if process.model.name == M_MODEL and isinstance(process.topology, Lattice):
        return Draw.BOND
    draws = {"edge": Draw.EDGE_STAR, "node": Draw.NODE_STAR, "majority": Draw.TWO_PAIRS}
    return draws.get(process.model.update, Draw.NODE)


class _Builder:
    def __init__(self, model: Model) -> None:
        self.model, self.code = model, code_of(model)
        self.wires = {("none", 0, 0, 0): NONE, ("all", 0, 0, 0): ALL}
        self.coins: dict[Hashable, Wire] = {}
        self.odds: list[Fraction] = []  # of each coin

    def wire(self, kind: str, a: int = 0, b: int = 0, c: int = 0) -> Wire:
        """What is asked for twice is made once."""
        return self.wires.setdefault((kind, a, b, c), len(self.wires))

    def node(self, slot: int) -> list[Wire]:
        return [self.wire("plane", slot, plane) for plane in range(self.code.planes)]

    def choose(self, selector: Wire, if_set: Wire, if_clear: Wire) -> Wire:
        """The only gate."""
        if if_set == if_clear or selector == ALL:
            return if_set
        if (if_set, if_clear) == (ALL, NONE):
            return selector
        return self.wire("choice", selector, if_set, if_clear)

    def differ(self, one: Wire, other: Wire) -> Wire:
        return self.choose(one, self.choose(other, NONE, ALL), other)

    def look_up(self, digits: Sequence[Wire], table: Sequence[Wire | None]) -> Wire:
        """table[n], where n has these binary digits, lowest first. None is never looked up."""
        for digit in digits:
            table = [
                low if high is None else high if low is None else self.choose(digit, high, low)
                for low, high in zip(table[::2], table[1::2], strict=True)
            ]
        return table[0] or NONE

    def coin(self, purpose: Hashable, heads: Chance = SURELY, tails: Chance = SURELY) -> Wire:
        """A lane uses one coin for each purpose, so those with the same odds can be one."""

        def odds(r: Fraction) -> Fraction:
            return heads.at(r) / total([heads, tails]).at(r)

        at_any_r = tuple(odds(Fraction(r)) for r in (1, 2, 3))  # three points fix such a curve
        if reverse := self.coins.get((purpose, tuple(1 - value for value in at_any_r))):
            is_fair = set(at_any_r) == {HALF}
            return reverse if is_fair else self.choose(reverse, NONE, ALL)
        if (purpose, at_any_r) not in self.coins:
            self.coins[purpose, at_any_r] = self.wire("coin", len(self.odds))
            self.odds.append(odds(self.model.r))
        return self.coins[purpose, at_any_r]

    def toss(self, options: list[tuple[Chance, int]], bits: int, purpose: str) -> list[Wire]:
        """The bits of one of these numbers, each with its chance, or else of 0."""

        def between(first: list[tuple[Chance, int]], cut: int, depth: int) -> list[Wire]:
            if len(first) == 1:
                return [first[0][1] >> bit & 1 for bit in range(bits)]
            low, high = first[:cut], first[cut:]
            tails, heads = (total(chance for chance, _ in half) for half in (low, high))
            coin = self.coin((purpose, depth), heads, tails)
            halves = (between(half, len(half) // 2, depth + 1) for half in (high, low))
            return [self.choose(coin, *pair) for pair in zip(*halves, strict=True)]

        rest = SURELY.minus(total(chance for chance, _ in options))
        if any(rest):
            return between([(rest, 0), *options], 1, 0)
        return between(options, len(options) // 2, 1)

    def one_of(self, groups: list[list[int]]) -> tuple[list[list[Wire]], list[Wire]]:
        """Each lane picks a group of slots. Returns its nodes, and the lanes that took each."""
        numbers = range(len(groups))
        coins = [self.coin(("partner", digit)) for digit in range(numbers[-1].bit_length())]
        nodes = [
            [self.look_up(coins, planes) for planes in zip(*map(self.node, slots), strict=True)]
            for slots in zip(*groups, strict=True)
        ]
        return nodes, [self.look_up(coins, [int(n == m) for m in numbers]) for n in numbers]

    def truth_tables(self) -> list[int]:
        """Of each wire, with a bit for each combination of the inputs."""
        inputs = [wire for wire in self.wires if wire[0] in ("plane", "coin")]
        rows, tables = range(2 ** len(inputs)), [0, 2**2 ** len(inputs) - 1]
        for wire in [*self.wires][2:]:
            if wire in inputs:
                tables.append(sum((row >> inputs.index(wire) & 1) << row for row in rows))
            else:
                selector, if_set, if_clear = (tables[number] for number in wire[1:])
                tables.append(selector & if_set | ~selector & if_clear)
        return tables

    def where(self, lanes: Wire, wires: Sequence[Wire]) -> list[Wire]:
        return [self.choose(lanes, wire, NONE) for wire in wires]


def _pair_step(build: _Builder, partners: int) -> tuple[list[list[Wire]], dict[Log, Wire]]:
    planes, code, moves = build.code.planes, build.code.of, by_pair(build.model.moves)
    own = build.node(0)
    (other,), picked = build.one_of([[1 + partner] for partner in range(partners)])
    # Most rules ask only whether the signs differ, and then the sign itself drops out.
    opposed = build.differ(own[0], other[0])
    digits = [*other[1:], *own[1:], opposed, own[0]]

    table: list[Sequence[Wire | None]] = [[None] * (2 * planes + 1)] * 4**planes
    for a, b in product(build.model.states, repeat=2):
        options = [
            (chance, (code(a) ^ code(new_a)) | (code(b) ^ code(new_b)) << planes)
            for _, (new_a, new_b), chance in moves.get((a, b), [])
        ]
        signs = (code(a) ^ code(b)) & 1 | (code(a) & 1) << 1
        row = code(b) >> 1 | (code(a) >> 1) << planes - 1 | signs << 2 * planes - 2
        table[row] = [*build.toss(options, 2 * planes, "move"), ALL if options else NONE]
    *flips, unrest = (build.look_up(digits, column) for column in zip(*table, strict=True))
    theirs = [build.where(lanes, flips[planes:]) for lanes in picked]
    return [flips[:planes], *theirs], {Log.UNREST: unrest, Log.OPPOSITION: opposed}


def _shortened(
    build: _Builder, flips: list[list[Wire]], logs: dict[Log, Wire]
) -> tuple[list[list[Wire]], dict[Log, Wire]]:
    """The paper's rule in half the gates, which are taken only if they do the very same."""
    (sign, firm), (other_sign, other_firm) = build.node(0), build.node(1)
    persuades, fair, choose = build.wire("coin", 0), build.wire("coin", 1), build.choose
    opposed, both_firm = build.differ(sign, other_sign), choose(firm, other_firm, NONE)
    soften, harden = choose(persuades, NONE, opposed), choose(opposed, NONE, persuades)

    first_yields = choose(firm, NONE, choose(soften, choose(other_firm, ALL, fair), NONE))
    second_yields = build.differ(first_yields, choose(both_firm, NONE, soften))
    short = [
        [yields, build.differ(own, choose(harden, ALL, choose(soften, NONE, own)))]
        for yields, own in ((first_yields, firm), (second_yields, other_firm))
    ]
    short_logs = logs | {
        Log.UNREST: choose(choose(opposed, NONE, both_firm), NONE, ALL),
        Log.CHANGE: choose(soften, ALL, choose(both_firm, NONE, harden)),
    }
    pairs = zip(chain(*flips, logs.values()), chain(*short, short_logs.values()), strict=True)
    truths = build.truth_tables()
    return (short, short_logs) if all(truths[a] == truths[b] for a, b in pairs) else (flips, logs)


def _turned(build: _Builder, slot: int, outvoted: Wire) -> list[Wire]:
    """The flips that change a node's sign, unless it is a zealot."""
    if not build.model.zealots:
        return [outvoted]
    return [build.choose(build.node(slot)[1], NONE, outvoted), NONE]


def _majority_step(build: _Builder) -> list[list[Wire]]:
    others, picked = build.one_of([[1, 2], [3, 4]])
    signs = [node[0] for node in (build.node(0), *others)]
    outvoted = [
        build.choose(build.differ(sign, signs[n - 1]), build.differ(sign, signs[n - 2]), NONE)
        for n, sign in enumerate(signs)
    ]
    theirs = (flip for lanes in picked for flip in build.where(lanes, outvoted[1:]))
    return [_turned(build, *flip) for flip in enumerate((outvoted[0], *theirs))]


def _ising_step(build: _Builder) -> list[list[Wire]]:
    build.coin("tie")  # which the kernel counts with the votes
    return [_turned(build, 0, build.differ(build.node(0)[0], build.wire("vote")))]


def _or_lone_step(build: _Builder, flips: list[list[Wire]]) -> tuple[list[list[Wire]], Wire]:
    """Each lane makes these flips, or a lone move in one more slot. Also returns its unrest."""
    model, planes, code = build.model, build.code.planes, build.code.of
    table: list[Sequence[Wire | None]] = [[None] * (planes + 1)] * 2**planes
    for state in model.states:
        moves = (move for move in model.lone_moves if move.before == state)
        options = [(chance, code(state) ^ code(after)) for _, after, chance in moves]
        table[code(state)] = [*build.toss(options, planes, "lone move"), ALL if options else NONE]
    node = build.node(len(flips))
    *own, unrest = (build.look_up(node, column) for column in zip(*table, strict=True))
    usual = build.coin("step", SURELY.times(1 - model.lone_share), SURELY.times(model.lone_share))
    alone = [build.choose(usual, NONE, flip) for flip in own]
    return [*(build.where(usual, slot) for slot in flips), alone], unrest


@lru_cache(256)
def circuit_of(model: Model, draw: Draw, log: Log = Log.UNREST) -> tuple[Circuit, list[Fraction]]:
    """The circuit, and the probability of each of its coins."""
    build, logs = _Builder(model), dict[Log, Wire]()
    if model.has_pair_rule:
        flips, logs = _pair_step(build, 1 if draw is Draw.BOND else 4)
    else:
        flips = _majority_step(build) if draw is Draw.TWO_PAIRS else _ising_step(build)
    if model.lone_moves:
        flips, unrest = _or_lone_step(build, flips)
        logs = {name: build.choose(unrest, ALL, wire) for name, wire in logs.items()}
    change = NONE
    for flip in (flip for slot in flips for flip in slot):
        change = build.choose(flip, ALL, change) if flip != NONE else change
    logs[Log.CHANGE] = change
    if draw is Draw.BOND and (build.code.planes, len(flips), len(build.odds)) == (2, 2, 2):
        flips, logs = _shortened(build, flips, logs)
    layout = draw, build.code.planes, len(flips)
    gates = tuple(build.wires), tuple(map(tuple, flips)), logs.get(log, logs[Log.CHANGE])
    return Circuit(*layout, *gates, bool(model.lone_moves)), build.odds
