"""A claim is a stated value that we test. This module loads no pandas: studies import it."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

# Precisions, as shares of the value. A number that is quoted has half a unit of its last digit.
EXACT, OUR_FORMULA, ROUND, APPROXIMATE = 0.01, 0.02, 0.05, 0.1
_SHARE_RUNS = 25_000  # a probability is held to the standard error of so many runs


@dataclass(frozen=True)
class Claim:
    id: str
    figure: str
    quantity: str
    value: float
    precision: float
    relation: Literal["equals", "above", "below", "one run"] = "equals"
    side: int = 100  # a run must reach this side to be a test of the claim
    r: tuple[float, float] = (1 / 3, 1 / 3)  # and have its r in this range
    source: str = "paper"
    is_checked: bool = True  # whether we could hold our rule and sizes against their source


SMALL_R, LARGE_R, ANY_R = (0, 1e-3), (30, math.inf), (0, math.inf)
# What the extensions are judged against, where it is not a number of the paper's.
check, hypothesis, theory = (
    partial(Claim, source=source) for source in ("check", "hypothesis", "theory")
)


def exact(id: str, figure: str, quantity: str, value: float, **conditions: Any) -> Claim:
    return theory(id, figure, quantity, value, EXACT * abs(value), **conditions)


def probability(id: str, figure: str, quantity: str, value: float, **conditions: Any) -> Claim:
    precision = math.sqrt(value * (1 - value) / _SHARE_RUNS)
    return theory(id, figure, quantity, value, precision, **conditions)


def by_id(*claims: Claim) -> dict[str, Claim]:
    return {claim.id: claim for claim in claims}
