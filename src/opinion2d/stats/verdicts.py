"""The one rule that judges claims. docs/claims.md puts it in words."""

import math
from typing import NamedTuple

from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import SIGMAS, Measurement

VERDICTS = ("reproduced", "close", "differs", "inconclusive")
_CLOSE_PRECISIONS = 3
_CLOSE_SHARE = 0.025  # of the value, however many digits the paper gives


class Verdict(NamedTuple):
    """One of `VERDICTS`, with the reason if it is "inconclusive"."""

    verdict: str
    depends_on: str = ""  # why it is inconclusive


def _undecided(reason: str) -> Verdict:
    return Verdict("inconclusive", reason)


def of_definition(claim: Claim, ours: Measurement) -> Verdict:
    """Judge a claim by its measurement under one definition."""
    in_range = claim.r[0] * (1 - 1e-9) <= ours.r <= claim.r[1] * (1 + 1e-9)
    if not (in_range and ours.side >= claim.side and math.isfinite(ours.value + ours.error)):
        return _undecided("data at the claim's size and r")
    noise = SIGMAS * ours.error
    excess = ours.value - claim.value
    if claim.relation in ("above", "below"):
        if abs(excess) <= noise:
            return _undecided("more runs")
        holds = excess > 0 if claim.relation == "above" else excess < 0
        return Verdict("reproduced" if holds else "differs")

    distance = abs(excess)
    if claim.relation == "one run":
        distance = max(0.0, ours.low - claim.value, claim.value - ours.high)
    near = max(_CLOSE_PRECISIONS * claim.precision, _CLOSE_SHARE * abs(claim.value))
    if distance > near + noise:
        return Verdict("differs")
    if noise > near:
        return _undecided("more runs")
    return Verdict("reproduced" if distance <= claim.precision + noise else "close")


def of_claim(claim: Claim, main: Measurement, others: list[Measurement]) -> Verdict:
    """Judge a claim under its main definition and all the `others` that have a value."""
    own = of_definition(claim, main)
    if own.verdict == "inconclusive":
        return own
    definitions = [one for one in others if one.choice and math.isfinite(one.value + one.error)]
    verdicts = [(one.choice, of_definition(claim, one).verdict) for one in definitions]

    differs = own.verdict == "differs"
    deciding = {choice for choice, verdict in verdicts if (verdict == "differs") != differs}
    if deciding:
        # Name a combination of choices only if no single choice changes the verdict.
        single = {choice for choice in deciding if "," not in choice}
        return _undecided("; ".join(sorted(single or deciding)))
    if differs and not claim.is_checked:
        return _undecided("the original's rule and sizes")
    if any(verdict == "close" for _, verdict in verdicts):
        return Verdict("close")
    return own
