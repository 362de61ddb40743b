"""The one rule that judges claims. docs/claims.md states the rule in words."""

import math
from typing import NamedTuple

from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import SIGMAS, Measurement
from opinion2d.stats.windows import ends_of

VERDICTS = ("reproduced", "close", "differs", "inconclusive")
_NEAR_PRECISIONS = 3
_NEAR_SHARE = 0.025  # of the value, however many digits the paper gives


class Verdict(NamedTuple):
    """One of `VERDICTS`, with what it depends on."""

    verdict: str
    depends_on: str = ""  # why it is inconclusive, or the other definition that makes it close


def _undecided(reason: str) -> Verdict:
    return Verdict("inconclusive", reason)


def of_definition(claim: Claim, ours: Measurement, noise_ratio: float = 0) -> Verdict:
    """Judge a claim by its measurement under one definition.

    `noise_ratio` is the paper's sampling error over ours, or 0 if it states no number of runs.
    """
    in_range = claim.r[0] * (1 - 1e-9) <= ours.r <= claim.r[1] * (1 + 1e-9)
    if not (in_range and ours.side >= claim.side and math.isfinite(ours.value + ours.error)):
        return _undecided("data at the claim's size and r")
    first, last = ends_of(ours.window)
    if claim.stated_range and not first <= claim.stated_range[0] <= claim.stated_range[1] <= last:
        return _undecided("a window that covers the stated range")
    if not claim.is_defined:
        return _undecided("a definition, which the paper lacks")
    noise = SIGMAS * math.hypot(ours.error, noise_ratio * ours.error)
    excess = ours.value - claim.value
    if claim.relation in ("above", "below"):
        if abs(excess) <= noise:
            return _undecided("more runs")
        holds = excess > 0 if claim.relation == "above" else excess < 0
        return Verdict("reproduced" if holds else "differs")

    near = max(_NEAR_PRECISIONS * claim.precision, _NEAR_SHARE * abs(claim.value))
    distance = abs(excess)
    if claim.relation == "one run":
        distance = max(0.0, ours.low - claim.value, claim.value - ours.high)
    if distance > near + noise:
        return Verdict("differs")
    if noise > near:
        return _undecided("more runs")
    return Verdict("reproduced" if distance <= claim.precision + noise else "close")


def of_claim(
    claim: Claim, main: Measurement, others: list[Measurement], noise_ratio: float = 0
) -> Verdict:
    """Judge a claim by its main definition. One that differs is close if another reproduces it."""
    by_main = of_definition(claim, main, noise_ratio)
    if by_main.verdict != "differs":
        return by_main
    agreeing = [
        one
        for one in others
        if one.choice and of_definition(claim, one, noise_ratio).verdict == "reproduced"
    ]
    if not agreeing:
        return by_main
    # Name the definition that changes the fewest choices.
    simplest = min(agreeing, key=lambda one: one.choice.count(","))
    return Verdict("close", simplest.variant)
