"""When each lane was last logged.

Nothing looks for the end of a run on the way. After the change that ends it, no step logs its lane
again, so a history of the logged lanes tells the very step.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, Limbs
from opinion2d.core.jit import inlined, kernel
from opinion2d.engines.multispin.dice import BATCH
from opinion2d.engines.multispin.words import (
    Word,
    Words,
    empty_words,
    limbs_of,
    load,
    store,
    zero,
)

_GROUP = 4  # steps that share one word of the history, and two digits that tell them apart
_GROUPS = 16
_SPAN = _GROUP * _GROUPS
PAGE = BATCH // 2  # steps; few runs go without being logged for so long


class History(NamedTuple):
    recent: Words  # for each step of the last two pages, the lanes logged
    spans: Words  # for each span of steps, the lanes logged in it
    groups: Words  # for each group of a span, the lanes logged then in their last span
    place: Words  # the two binary digits of the last step within the last group


def new_history(most_steps: int, width: int) -> History:
    lengths = (BATCH, -(-most_steps // PAGE) * PAGE // _SPAN, _GROUPS, 2)
    return History(*(empty_words(length, width) for length in lengths))


@inlined
def turn_page(history: History, start: int, steps: int, has_gone_quiet: bool) -> None:
    """The page before this one matters only if it logged a lane that this one did not."""
    for first in range(start, start + PAGE, _SPAN):
        store(history.spans, first // _SPAN, zero(history.spans))
    is_last = start + PAGE >= steps
    for step in range(steps, start + PAGE):
        store(history.recent, step % BATCH, zero(history.recent))
    for first in range(start - PAGE * has_gone_quiet, start + PAGE * is_last, _SPAN):
        _take_in(history, first)


@inlined
def _take_in(history: History, start: int) -> None:
    recent, ones, twos = history.recent, load(history.place, 0), load(history.place, 1)
    logged: Word = zero(recent)
    for step in range(start % BATCH, start % BATCH + _SPAN, _GROUP):
        a, b = load(recent, step), load(recent, step + 1)
        c, d = load(recent, step + 2), load(recent, step + 3)
        ones, twos = ((ones & ~a) | b) & ~c | d, (twos & ~(a | b)) | (c | d)
        store(recent, step, (a | b) | (c | d))
        logged |= (a | b) | (c | d)
    for group in range(_GROUPS):
        kept = load(history.groups, group) & ~logged
        store(history.groups, group, kept | load(recent, start % BATCH + _GROUP * group))
    store(history.spans, start // _SPAN, logged)
    store(history.place, 0, ones)
    store(history.place, 1, twos)


def last_logged(history: History, steps: int, lanes: Ints) -> Ints:
    """For each lane, how many of the `steps` just made lead up to its last logged one, or 0."""
    spans = limbs_of(history.spans)[: -(-steps // _SPAN)]
    return _last_logged(spans, limbs_of(history.groups), limbs_of(history.place), lanes)


@kernel
def _last_logged(spans: Limbs, groups: Limbs, place: Limbs, lanes: Ints) -> Ints:
    steps = np.zeros_like(lanes)
    for n, lane in enumerate(lanes):
        span = _last_set(spans, lane)
        if span >= 0:
            before_group = _SPAN * span + _GROUP * _last_set(groups, lane)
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
