"""Exact probabilities, which remember enough of their formula to tell when two are always equal."""

import zlib
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

_Operand: TypeAlias = "Probability | Fraction | int"


@dataclass(frozen=True)
class Probability:
    """An exact number that is worked out from r and other parameters.

    `generic` is the same formula at arbitrary fixed values of the parameters. It tells q/2 + q/2,
    which always equals q, from p, which equals q only at r = 1. So code that is compiled for a
    rule can serve all values.
    """

    value: Fraction
    generic: Fraction

    @classmethod
    def of(cls, number: _Operand) -> "Probability":
        """Return a constant. A Probability stays as it is."""
        if isinstance(number, Probability):
            return number
        return cls(Fraction(number), Fraction(number))

    @classmethod
    def parameter(cls, name: str, value: Fraction) -> "Probability":
        """Return a parameter, whose generic value follows from its name."""
        return cls(value, Fraction(2 * zlib.crc32(name.encode()) + 1, 2**33))

    def __add__(self, other: _Operand) -> "Probability":
        other = self.of(other)
        return Probability(self.value + other.value, self.generic + other.generic)

    def __mul__(self, other: _Operand) -> "Probability":
        other = self.of(other)
        return Probability(self.value * other.value, self.generic * other.generic)

    def __pow__(self, power: int) -> "Probability":
        return Probability(self.value**power, self.generic**power)

    def __sub__(self, other: _Operand) -> "Probability":
        return self + self.of(other) * -1

    def __truediv__(self, other: _Operand) -> "Probability":
        return self * self.of(other) ** -1


NEVER, SURELY = Probability.of(0), Probability.of(1)
