"""What can be told about a model from its rule alone, before any run."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations
from typing import TypeAlias

from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.models import m_model
from opinion2d.core.moves import Move, Pair, by_pair
from opinion2d.settings.models import may_reach_consensus

_Group: TypeAlias = tuple[int, ...]  # the opinions of a few nodes that all are neighbours, sorted
_GROUP_SIZE = 4

PAPERS_MODEL = m_model(Fraction(1, 3))


def is_papers(model: Model) -> bool:
    """Return whether this is the paper's model, at any r."""
    return model == m_model(model.r)


def possible_moves(model: Model) -> list[Move]:
    """Return the moves whose probability is above zero."""
    return [move for move in model.moves if move.probability.value]


def has_signs(model: Model) -> bool:
    """Return whether there are two sides, each of which stays for good once it is all extreme."""
    return model.ends_by_sign and model.opinions[0] == -model.extreme


def has_moderates(model: Model) -> bool:
    """Return whether some opinion lies between the two extremes."""
    return has_signs(model) and len(model.opinions) > 2


def treats_sides_alike(model: Model) -> bool:
    """Return whether the moves stay the same when every opinion changes its sign."""
    probabilities: dict[tuple[Pair, Pair], Fraction] = {}
    for before, after, probability in possible_moves(model):
        probabilities[before, after] = probabilities.get((before, after), 0) + probability.value
    return all(
        probabilities.get(((-a, -b), (-new_a, -new_b))) == probability
        for ((a, b), (new_a, new_b)), probability in probabilities.items()
    )


def _opinions_at_interfaces(model: Model) -> set[int]:
    """Return the opinions that can arise from the two extremes."""
    found = {-model.extreme, model.extreme}
    for _ in model.opinions:  # each round that changes anything adds an opinion
        for move in possible_moves(model):
            if found.issuperset(move.before):
                found.update(move.after)
    return found


def has_moving_stripes(model: Model) -> bool:
    """Return whether straight interfaces wander, and stay sharp, without drifting.

    Those of the Ising model cannot move. A pair rule that leads to no opinion between the two
    extremes is a voter model, whose interfaces have no surface tension and dissolve.
    """
    if not model.has_pair_rule:
        return model.update == "majority"
    is_even = has_signs(model) and treats_sides_alike(model)
    return is_even and len(_opinions_at_interfaces(model)) > 2


def forms_stripes(model: Model) -> bool:
    """Return whether some runs are held up by stripes, moving or not."""
    return has_moving_stripes(model) or model.update == "ising"


def may_jam(model: Model) -> bool:
    """Return whether a run might freeze short of consensus, as unlike neighbours can be idle."""
    if not model.has_pair_rule:
        return model.update == "ising"
    active = {frozenset(move.before) for move in possible_moves(model)}
    return any(frozenset(pair) not in active for pair in combinations(model.opinions, 2))


def _successors(group: _Group, model: Model, moves: dict[Pair, list[Move]]) -> Iterator[_Group]:
    """Yield what one change can turn a group into."""
    for i, j in permutations(range(len(group)), 2):
        others = [opinion for node, opinion in enumerate(group) if node not in (i, j)]
        for move in moves.get((group[i], group[j]), []):
            yield tuple(sorted([*others, *move.after]))
    for before, after, probability in model.spontaneous:
        if probability.value and before in group:
            changed = list(group)
            changed[group.index(before)] = after
            yield tuple(sorted(changed))


def _leading_to(ends: set[_Group], predecessors: dict[_Group, list[_Group]]) -> set[_Group]:
    """Return the groups from which one of the `ends` can be reached."""
    found, waiting = set(ends), list(ends)
    while waiting:
        new = set(predecessors[waiting.pop()]) - found
        found |= new
        waiting += new
    return found


def obstacle_to_consensus(model: Model) -> str:
    """Return why a rule plainly cannot take its runs to consensus, or "" if it may.

    This follows every course of four nodes that are all neighbours. So it finds a rule that
    conserves opinions or never comes to rest, but not one that only takes very long.
    """
    if model.name != OWN_RULE:
        return ""
    if not may_reach_consensus(model):
        return "no opinion both spreads and, once all nodes hold it, lasts"
    groups = list(combinations_with_replacement(model.opinions, _GROUP_SIZE))
    moves = by_pair(possible_moves(model))
    predecessors: dict[_Group, list[_Group]] = {group: [] for group in groups}
    at_rest = set(groups)
    for group in groups:
        for successor in _successors(group, model, moves):
            predecessors[successor].append(group)
            at_rest.discard(group)

    odds = model.odds or [1] * len(model.opinions)
    at_start = {opinion for opinion, share in zip(model.opinions, odds, strict=True) if share}
    starts = {group for group in groups if at_start.issuperset(group)}
    agreed = {group for group in at_rest if len(set(group)) == 1}
    if starts.isdisjoint(_leading_to(agreed, predecessors) - agreed):
        return "no moves lead from the start to consensus"
    endless = set(groups) - _leading_to(at_rest, predecessors)
    if math.isinf(model.max_time) and not starts.isdisjoint(_leading_to(endless, predecessors)):
        return "some runs would neither agree nor come to rest: give the rule a max_time"
    return ""
