"""Sliced steps towards a stop that is final: consensus, or the loss of a sign.

Nothing looks for the stop on the way. A lane came to consensus at the last step that met a moderate
in it, and lost a sign at the last that met both signs, so a history of such steps tells the moment.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, Limbs
from opinion2d.core.engines.sliced.dice import BATCH, Dice, roll
from opinion2d.core.engines.sliced.rule import interact, uniform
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

_GROUP = 4  # steps that are told apart in registers, which spares the memory
_GROUPS = 16
_SPAN = _GROUP * _GROUPS


class History(NamedTuple):
    """Enough to tell each lane's last logged step."""

    spans: Words  # for each span of steps, the lanes logged in it
    groups: Words  # for each group of a span, the lanes logged then in their last span
    place: Words  # the two binary digits of the last step within the last group
    current: Words  # `groups` of the span under way


def new_history(most_steps: int, width: int) -> History:
    lengths = (-(-most_steps // _SPAN), _GROUPS, 2, _GROUPS)
    return History(*(empty_words(length, width) for length in lengths))


@inlined
def _step(sites: Words, dice: Dice, step: int, log_signs: bool) -> Word:
    opposite, moderate, _ = interact(sites, dice, step)
    return opposite if log_signs else moderate


@inlined
def _span(sites: Words, dice: Dice, first: int, history: History, log_signs: bool) -> Word:
    """Make a span of steps, from this one of the batch. Returns the lanes logged in it."""
    ones, twos = load(history.place, 0), load(history.place, 1)
    in_span: Word = zero(sites)
    for group in range(_GROUPS):
        step = first + _GROUP * group
        a = _step(sites, dice, step, log_signs)
        b = _step(sites, dice, step + 1, log_signs)
        c = _step(sites, dice, step + 2, log_signs)
        d = _step(sites, dice, step + 3, log_signs)
        in_group = a | b | c | d
        ones, twos = ((ones & ~a) | b) & ~c | d, (twos & ~(a | b)) | c | d
        store(history.current, group, in_group)
        in_span |= in_group
    for group in range(_GROUPS):
        kept = load(history.groups, group) & ~in_span
        store(history.groups, group, kept | load(history.current, group))
    store(history.place, 0, ones)
    store(history.place, 1, twos)
    return in_span


@inlined
def _advance(sites: Words, dice: Dice, steps: int, history: History, log_signs: bool) -> None:
    for start in range(0, steps, BATCH):
        roll(dice)
        for step in range(steps - start, BATCH):  # the last span is filled up with idle steps
            dice.first[step] = dice.second[step] = dice.shape.lattice_bytes
        for first in range(0, min(BATCH, steps - start), _SPAN):
            logged = _span(sites, dice, first & (BATCH - 1), history, log_signs)
            store(history.spans, (start + first) // _SPAN, logged)


@kernel
def advance_logging_moderates(sites: Words, dice: Dice, steps: int, history: History) -> None:
    _advance(sites, dice, steps, history, False)


@kernel
def advance_logging_signs(sites: Words, dice: Dice, steps: int, history: History) -> None:
    _advance(sites, dice, steps, history, True)


@kernel
def keep_uniform(sites: Words, lanes: Words, extreme: bool) -> None:
    """Narrow the mask lanes[0] to those with one sign everywhere; `extreme` asks for consensus."""
    store(lanes, 0, uniform(sites, 0, sites.nbytes - 2 * sites.itemsize, load(lanes, 0), extreme))


def last_logged(history: History, steps: int, lanes: Ints) -> Ints:
    """For each lane, how many of the `steps` just made lead up to its last logged one."""
    spans = limbs_of(history.spans)[: -(-steps // _SPAN)]
    return _last_logged(spans, limbs_of(history.groups), limbs_of(history.place), lanes)


@kernel
def _last_logged(spans: Limbs, groups: Limbs, place: Limbs, lanes: Ints) -> Ints:
    steps = np.empty_like(lanes)
    for n, lane in enumerate(lanes):
        before_group = _SPAN * _last_set(spans, lane) + _GROUP * _last_set(groups, lane)
        steps[n] = before_group + _bit(place, 0, lane) + 2 * _bit(place, 1, lane) + 1
    return steps


@inlined
def _bit(words: Limbs, index: int, lane: int) -> int:
    return int(np.int64(words[index, lane // 64] >> np.uint64(lane % 64)) & 1)


@inlined
def _last_set(words: Limbs, lane: int) -> int:
    index = len(words) - 1
    while index > 0 and not _bit(words, index, lane):
        index -= 1
    return index
