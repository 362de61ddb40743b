"""The rule of the M-model, which is all that the paper assumes about two neighbours."""

from opinion2d.core.moves import Pair
from opinion2d.probability import Probability

OPINIONS = (-2, -1, 1, 2)  # in the paper


def transitions(
    a: int, b: int, p: Probability, q: Probability, extreme: int
) -> dict[Pair, Probability]:
    """Return the pairs that neighbours (a, b) can turn into, with their probabilities.

    1. Persuasion: if the signs agree, with probability p each moves one opinion outwards,
       up to M = `extreme`.
    2. Compromise: if they differ, with probability q each moves one opinion towards the other.
    3. The opinions 1 and -1 would just swap, so one of them, chosen at random, gives way.
    """
    if a * b > 0:
        return {(_step_outwards(a, extreme), _step_outwards(b, extreme)): p}
    if abs(a) == abs(b) == 1:
        return {(a, a): q / 2, (b, b): q / 2}
    return {(_step_inwards(a), _step_inwards(b)): q}


def _step_outwards(opinion: int, extreme: int) -> int:
    return min(opinion + 1, extreme) if opinion > 0 else max(opinion - 1, -extreme)


def _step_inwards(opinion: int) -> int:
    if abs(opinion) == 1:  # there is no opinion 0
        return -opinion
    return opinion - 1 if opinion > 0 else opinion + 1
