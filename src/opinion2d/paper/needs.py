"""What a figure may need of a model. docs/models.md lists the needs of each figure."""

import math
from collections.abc import Callable
from typing import NamedTuple

from opinion2d.core.model import Model
from opinion2d.settings import traits
from opinion2d.settings.config import Config

_MOST_MOVES = 80  # that fit on a page; most are listed in both directions, and drawn once


class Need(NamedTuple):
    """A condition on the config's model, and the words that follow "it needs"."""

    what: str
    is_met: Callable[[Config], bool]


def _of_model(what: str, test: Callable[[Model], bool]) -> Need:
    return Need(what, lambda config: test(config.simulated()))


def _has_short_pair_rule(model: Model) -> bool:
    return not model.spontaneous and 0 < len(traits.possible_moves(model)) <= _MOST_MOVES


def _always_agrees(model: Model) -> bool:
    return not traits.may_jam(model) and math.isinf(model.max_time)


PAPERS_MODEL = _of_model("the paper's model", traits.is_papers)
R = Need("a rule that uses r", Config.uses_r)
SIGNS = _of_model("opinions with signs, whose two extremes last", traits.has_signs)
MODERATES = _of_model("moderates between the two extremes", traits.has_moderates)
MOVING_STRIPES = _of_model(
    "stripes whose interfaces wander and stay sharp", traits.has_moving_stripes
)
SHORT_PAIR_RULE = _of_model(
    f"a rule that consists of at most {_MOST_MOVES} moves of pairs", _has_short_pair_rule
)
SURE_CONSENSUS = _of_model("runs that can neither freeze nor be cut", _always_agrees)
STRIPES = (SIGNS, MOVING_STRIPES)
