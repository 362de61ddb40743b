"""The parts of a circuit of bitwise operations: wires, gates and Bernoulli masks."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from opinion2d.probability import NEVER, SURELY, Probability

Wire: TypeAlias = int  # the number of a word in the circuit
Option: TypeAlias = tuple[Probability, int]  # a move, with the bits that it flips
NONE, ALL = 0, 1  # the wires with no bit set, and with every bit


class Mask(NamedTuple):
    """A Bernoulli mask: a word in which each bit is set with this probability."""

    probability: Fraction
    is_total: bool  # it decides whether a pair moves at all, and not which move it makes


class Wiring:
    """A circuit that is being built. Each wire is an input, or a choice between earlier wires."""

    def __init__(self, planes: int) -> None:
        self.planes = planes
        self.wires = {("none", 0, 0, 0): NONE, ("all", 0, 0, 0): ALL}
        self.masks: list[Mask] = []
        self._mask_wires: dict[Hashable, Wire] = {}

    def wire(self, kind: str, a: int = 0, b: int = 0, c: int = 0) -> Wire:
        """Return a wire, which is made only once however often it is asked for."""
        return self.wires.setdefault((kind, a, b, c), len(self.wires))

    def node(self, slot: int) -> list[Wire]:
        """Return the planes of the node in this slot."""
        return [self.wire("plane", slot, plane) for plane in range(self.planes)]

    def choose(self, selector: Wire, if_set: Wire, if_clear: Wire) -> Wire:
        """Return the only kind of gate, which takes each bit from one of two wires."""
        if if_set == if_clear or selector == ALL:
            return if_set
        if (if_set, if_clear) == (ALL, NONE):
            return selector
        return self.wire("choice", selector, if_set, if_clear)

    def both(self, one: Wire, other: Wire) -> Wire:
        """Return one AND other."""
        return self.choose(one, other, NONE)

    def either(self, one: Wire, other: Wire) -> Wire:
        """Return one OR other."""
        return one if other == NONE else self.choose(one, ALL, other)

    def unless(self, wire: Wire, exception: Wire) -> Wire:
        """Return wire AND NOT exception."""
        return self.choose(exception, NONE, wire)

    def differ(self, one: Wire, other: Wire) -> Wire:
        """Return one XOR other."""
        return self.choose(one, self.unless(ALL, other), other)

    def look_up(self, digits: Sequence[Wire], table: Sequence[Wire | None]) -> Wire:
        """Return table[n], where n has these binary digits, lowest first. None never occurs."""
        for digit in digits:
            halved: list[Wire | None] = []
            for low, high in zip(table[::2], table[1::2], strict=True):
                if low is None or high is None:
                    halved.append(high if low is None else low)
                else:
                    halved.append(self.choose(digit, high, low))
            table = halved
        return table[0] or NONE

    def mask(self, purpose: Hashable, part: Probability, whole: Probability = SURELY) -> Wire:
        """Return a mask of probability part/whole.

        In a step, a replica uses one mask of each purpose. So equal masks need only one wire.
        """
        value = part.value / whole.value if whole.value else Fraction(0)
        generic = part.generic / whole.generic if whole.generic else Fraction(0)
        if value == generic == 1:
            return ALL
        if (purpose, value, generic) not in self._mask_wires:
            self._mask_wires[purpose, value, generic] = self.wire("mask", len(self.masks))
            self.masks.append(Mask(value, is_total=purpose == "pair"))
        return self._mask_wires[purpose, value, generic]

    def flips_of_one(self, options: list[Option], bits: int, purpose: str) -> list[Wire]:
        """Return the flips of one of these moves, each with its probability, or else none."""
        if not options:
            return [NONE] * bits
        moves_at_all = self.mask(purpose, _total(options))
        return [self.both(moves_at_all, flip) for flip in self._bisect(options, bits, (purpose,))]

    def _bisect(self, options: list[Option], bits: int, purpose: tuple[str, ...]) -> list[Wire]:
        """Let a mask choose between the two halves of the options, until one is left."""
        if len(options) == 1:
            flips = options[0][1]
            return [ALL if flips >> bit & 1 else NONE for bit in range(bits)]
        low, high = options[: len(options) // 2], options[len(options) // 2 :]
        purpose = (*purpose, "half")
        takes_high = self.mask(purpose, _total(high), _total(options))
        halves = zip(
            self._bisect(high, bits, purpose), self._bisect(low, bits, purpose), strict=True
        )
        return [self.choose(takes_high, if_high, if_low) for if_high, if_low in halves]

    def one_of(self, groups: list[list[int]]) -> tuple[list[list[Wire]], list[Wire]]:
        """Let each replica pick one group of slots. Return its nodes, and who took each group."""
        numbers = range(len(groups))
        digits = [self.mask(("partner", n), SURELY / 2) for n in range(numbers[-1].bit_length())]
        nodes = []
        for slots in zip(*groups, strict=True):
            by_plane = zip(*map(self.node, slots), strict=True)
            nodes.append([self.look_up(digits, candidates) for candidates in by_plane])
        takers = [self.look_up(digits, [ALL if n == m else NONE for m in numbers]) for n in numbers]
        return nodes, takers

    def truth_tables(self) -> list[int]:
        """Return for each wire a number, with a bit for each combination of the inputs."""
        inputs = [wire for wire in self.wires if wire[0] in ("plane", "mask")]
        rows = range(2 ** len(inputs))
        tables = [0, 2 ** len(rows) - 1]
        for wire in list(self.wires)[2:]:
            if wire in inputs:
                tables.append(sum((row >> inputs.index(wire) & 1) << row for row in rows))
            else:
                selector, if_set, if_clear = (tables[number] for number in wire[1:])
                tables.append(selector & if_set | ~selector & if_clear)
        return tables


def _total(options: list[Option]) -> Probability:
    return sum((probability for probability, _ in options), NEVER)
