"""When each lane was last logged.

Nothing looks for the end of a run on the way. After the change that ends it, no step logs its lane
again, so a history of the logged lanes tells the very step.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, Limbs
from opinion2d.core.engines.sliced.words import (
    Word,
    Words,
    empty_words,
    limbs_of,
    load,
    store,
    zero,
)
from opinion2d.core.jit import inlined, kernel

_GROUP = 4  # steps that share one word of the history, and two digits that tell them apart
_GROUPS = 16
SPAN = _GROUP * _GROUPS


class History(NamedTuple):
    spans: Words  # for each span of steps, the lanes logged in it
    groups: Words  # for each group of a span, the lanes logged then in their last span
    place: Words  # the two binary digits of the last step within the last group
    current: Words  # for each step of the span under way, the lanes logged


def new_history(most_steps: int, width: int) -> History:
    lengths = (-(-most_steps // SPAN), _GROUPS, 2, SPAN)
    return History(*(empty_words(length, width) for length in lengths))


@inlined
def close_span(history: History, span: int, steps: int) -> None:
    """Take in the steps of `current`."""
    current, ones, twos = history.current, load(history.place, 0), load(history.place, 1)
    for step in range(steps, SPAN):
        store(current, step, zero(current))
    logged: Word = zero(current)
    for first in range(0, SPAN, _GROUP):
        a, b = load(current, first), load(current, first + 1)
        c, d = load(current, first + 2), load(current, first + 3)
        ones, twos = ((ones & ~a) | b) & ~c | d, (twos & ~(a | b)) | (c | d)
        store(current, first, (a | b) | (c | d))
        logged |= (a | b) | (c | d)
    for group in range(_GROUPS):
        kept = load(history.groups, group) & ~logged
        store(history.groups, group, kept | load(current, _GROUP * group))
    store(history.spans, span, logged)
    store(history.place, 0, ones)
    store(history.place, 1, twos)


def last_logged(history: History, steps: int, lanes: Ints) -> Ints:
    """For each lane, how many of the `steps` just made lead up to its last logged one, or 0."""
    spans = limbs_of(history.spans)[: -(-steps // SPAN)]
    return _last_logged(spans, limbs_of(history.groups), limbs_of(history.place), lanes)


@kernel
def _last_logged(spans: Limbs, groups: Limbs, place: Limbs, lanes: Ints) -> Ints:
    steps = np.zeros_like(lanes)
    for n, lane in enumerate(lanes):
        span = _last_set(spans, lane)
        if span >= 0:
            before_group = SPAN * span + _GROUP * _last_set(groups, lane)
            steps[n] = before_group + _bit(place, 0, lane) + 2 * _bit(place, 1, lane) + 1
    return steps


@inlined
def _bit(words: Limbs, index: int, lane: int) -> int:
    return int(np.int64(words[index, lane // 64] >> np.uint64(lane % 64)) & 1)


@inlined
def _last_set(words: Limbs, lane: int) -> int:
    index = len(words) - 1
    while index >= 0 and not _bit(words, index, lane):
        index -= 1
    return index
