"""A claim is a stated value that we test. This module loads no pandas: studies import it."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

# Precisions, as shares of the value. A number that is quoted has half a unit of its last digit.
EXACT = 0.01
OUR_FORMULA = 0.02
ROUND = 0.05  # also the loosest that a claim of our own may have
_SHARE_RUNS = 25_000  # a probability is held to the standard error of so many runs


@dataclass(frozen=True)
class Claim:
    """A value that the paper, a theory or we ourselves state.

    A claim is tested against the measurement with the same `id`, by the rule in verdicts.py.
    """

    id: str
    figure: str  # the name of the figure whose tables measure the claim, without "fig"
    quantity: str  # in words
    value: float
    precision: float  # how far off we may be, in the units of the value
    relation: Literal["equals", "above", "below", "one run"] = "equals"
    side: int = 100  # a run must reach this side to be a test of the claim
    r: tuple[float, float] = (1 / 3, 1 / 3)  # and have its r in this range
    source: str = "paper"
    stated_range: tuple[float, float] | None = None  # that a window must cover to count
    is_defined: bool = True  # whether the source says what the quantity is
    limit: float = math.nan  # the true exponent, where the measured one is only a local slope

    @property
    def table(self) -> str:
        """The file of the measurement, from the folder of the results."""
        return f"tables/{'fig' if self.figure.isdigit() else ''}{self.figure}_fits.csv"


SMALL_R = (0, 1e-3)
LARGE_R = (30, math.inf)
ANY_R = (0, math.inf)

# What the extensions are judged against, where it is not a number of the paper's.
check = partial(Claim, source="check")
hypothesis = partial(Claim, source="hypothesis")
theory = partial(Claim, source="theory")


def exact(id: str, figure: str, quantity: str, value: float, **conditions: Any) -> Claim:
    """Return a claim from an exact theory, to be met within 1%."""
    return theory(id, figure, quantity, value, EXACT * abs(value), **conditions)


def probability(id: str, figure: str, quantity: str, value: float, **conditions: Any) -> Claim:
    """Return a claim on the share of runs with some outcome."""
    precision = math.sqrt(value * (1 - value) / _SHARE_RUNS)
    return theory(id, figure, quantity, value, precision, **conditions)


def by_id(*claims: Claim) -> dict[str, Claim]:
    """Return the claims by their ids."""
    return {claim.id: claim for claim in claims}
