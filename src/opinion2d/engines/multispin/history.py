"""The last step in which each replica was active, in the sense of `circuit.Activity`.

No step checks for the end of a run. A replica is never active after the change that ends its run,
so a history of the active replicas tells the step of that change. The step is kept as the digits of
a number: its span of 64 steps, its group of 4 within the span, and its place within the group.
"""

import math
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.engines.multispin.buffers import STEPS
from opinion2d.engines.words import Limbs, Word, Words, empty_words, limbs_of, load, store, zero
from opinion2d.jit import inlined, kernel

_GROUP = 4  # steps that share one word of the history, and two digits that tell them apart
_GROUPS = 16
_SPAN = _GROUP * _GROUPS
PAGE = STEPS // 2  # steps that are recorded at once; few runs stay inactive for so long


class History(NamedTuple):
    """The replicas that were active in the steps of one block."""

    recent: Words  # for each step of the last two pages, the active replicas
    spans: Words  # for each span of steps, the replicas active in it
    groups: Words  # for each group of a span, the replicas active then in their last span
    place: Words  # the two binary digits of the last step within the last group


def new_history(most_steps: int, width: int) -> History:
    """Return an empty history for blocks of up to so many steps."""
    lengths = (STEPS, math.ceil(most_steps / PAGE) * PAGE // _SPAN, _GROUPS, 2)
    return History(*(empty_words(length, width) for length in lengths))


@inlined
def record_page(history: History, start: int, steps: int, some_fell_idle: bool) -> None:
    """Record the page of steps that began at `start`, in a block of so many `steps`.

    The page before is read only if `some_fell_idle`: a replica was active there, and not here.
    """
    for first in range(start, start + PAGE, _SPAN):
        store(history.spans, first // _SPAN, zero(history.spans))
    is_last = start + PAGE >= steps
    for step in range(steps, start + PAGE):
        store(history.recent, step % STEPS, zero(history.recent))
    begin = start - PAGE if some_fell_idle else start
    end = start + PAGE if is_last else start
    for first in range(begin, end, _SPAN):
        _record_span(history, first)


@inlined
def _record_span(history: History, start: int) -> None:
    """Update the digits of the replicas that were active in the span from `start`."""
    recent, ones, twos = history.recent, load(history.place, 0), load(history.place, 1)
    active: Word = zero(recent)
    for step in range(start % STEPS, start % STEPS + _SPAN, _GROUP):
        a, b = load(recent, step), load(recent, step + 1)
        c, d = load(recent, step + 2), load(recent, step + 3)
        # A replica's last active step among the four sets its place: 0, 1, 2 or 3.
        ones = (((ones & ~a) | b) & ~c) | d
        twos = (twos & ~(a | b)) | (c | d)
        store(recent, step, (a | b) | (c | d))
        active |= (a | b) | (c | d)
    for group in range(_GROUPS):
        kept = load(history.groups, group) & ~active
        store(history.groups, group, kept | load(recent, start % STEPS + _GROUP * group))
    store(history.spans, start // _SPAN, active)
    store(history.place, 0, ones)
    store(history.place, 1, twos)


def last_active(history: History, steps: int, replicas: Ints) -> Ints:
    """Return each replica's last active step among the `steps` just made, from 1; 0 if none."""
    spans = limbs_of(history.spans)[: math.ceil(steps / _SPAN)]
    return _last_active(spans, limbs_of(history.groups), limbs_of(history.place), replicas)


@kernel
def _last_active(spans: Limbs, groups: Limbs, place: Limbs, replicas: Ints) -> Ints:
    steps = np.zeros_like(replicas)
    for n, replica in enumerate(replicas):
        span = _last_set(spans, replica)
        if span >= 0:
            before_group = _SPAN * span + _GROUP * _last_set(groups, replica)
            steps[n] = before_group + _bit(place, 0, replica) + 2 * _bit(place, 1, replica) + 1
    return steps


@inlined
def _bit(words: Limbs, index: int, replica: int) -> int:
    return int(np.int64(words[index, replica // 64] >> np.uint64(replica % 64)) & 1)


@inlined
def _last_set(words: Limbs, replica: int) -> int:
    index = len(words) - 1
    while index >= 0 and not _bit(words, index, replica):
        index -= 1
    return index
