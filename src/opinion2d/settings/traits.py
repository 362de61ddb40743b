"""What can be told about a model from its rule alone, before any run."""

import math
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations
from typing import TypeAlias

import numpy as np

from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.models import m_model
from opinion2d.core.moves import Move, Pair, by_pair

_Group: TypeAlias = tuple[int, ...]  # the states of a few nodes that all are neighbours, sorted
_GROUP_SIZE = 4
_ROUNDING = 1e-6  # of a growth rate, over the fastest rate

PAPERS_MODEL = m_model(Fraction(1, 3))


def is_papers(model: Model) -> bool:
    """Return whether this is the paper's model, at any r."""
    return model == m_model(model.r)


def possible_moves(model: Model) -> list[Move]:
    """Return the moves whose probability is above zero."""
    return [move for move in model.moves if move.probability.value]


def probabilities(model: Model) -> dict[tuple[Pair, Pair], Fraction]:
    """Return the probability of each change of a pair, however the moves are listed."""
    found: dict[tuple[Pair, Pair], Fraction] = {}
    for before, after, probability in possible_moves(model):
        found[before, after] = found.get((before, after), 0) + probability.value
    return found


def has_signs(model: Model) -> bool:
    """Return whether there are two sides, each of which stays for good once it is all extreme."""
    return model.ends_by_sign and model.opinions[0] == -model.extreme


def has_moderates(model: Model) -> bool:
    """Return whether some opinion lies between the two extremes."""
    return has_signs(model) and len(model.opinions) > 2


def treats_sides_alike(model: Model) -> bool:
    """Return whether the moves stay the same when every opinion changes its sign."""
    known = probabilities(model)
    return all(
        known.get(((-a, -b), (-new_a, -new_b))) == probability
        for ((a, b), (new_a, new_b)), probability in known.items()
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


def why_endless(model: Model) -> str:
    """Return why some runs would go on for ever, or for ages on a large graph, or else "".

    The words complete the sentence "Runs may never end, since ...". Time limits are ignored.
    """
    if len(model.zealots) > 1:
        return "zealots hold different opinions"
    restless = {move.before for move in model.spontaneous if move.probability.value}
    if restless.issuperset(model.opinions):
        return "every opinion can change by itself, as with noise"
    if model.name != OWN_RULE:
        return ""
    successors = _successors(model)
    at_rest = {group for group, following in successors.items() if not following}
    if len(_leading_to(at_rest, successors)) < len(successors):
        return "this rule can get caught in changes that never come to rest"
    # A consensus lasts if its nodes have no move with one another, nor with a zealot.
    zealots = set(map(model.zealot_of, model.zealots))
    pairs = [move.before for move in possible_moves(model) if zealots.intersection(move.before)]
    lasting = [k for k in set(model.opinions).difference(*pairs) if (k,) * _GROUP_SIZE in at_rest]
    if all(_can_be_invaded(opinion, model) for opinion in lasting):
        return "a few nodes in other states can invade every consensus of this rule"
    return ""


def obstacle_to_consensus(model: Model) -> str:
    """Return why a rule plainly cannot take runs from its random start to consensus, or else ""."""
    if model.name != OWN_RULE:
        return ""
    successors = _successors(model)
    odds = model.odds or [1] * len(model.opinions)
    at_start = {opinion for opinion, share in zip(model.opinions, odds, strict=True) if share}
    agreed = {group for group in successors if len(set(group)) == 1 and not successors[group]}
    if not any(at_start.issuperset(group) for group in _leading_to(agreed, successors) - agreed):
        return "no moves lead from the start to a consensus that lasts"
    if math.isinf(model.max_time) and (cause := why_endless(model)):
        return f"runs may never end, since {cause}: give the rule a max_time"
    return ""


def _successors(model: Model) -> dict[_Group, set[_Group]]:
    """Return what one change can make of each group of four nodes that all are neighbours."""
    moves = by_pair(possible_moves(model))
    found: dict[_Group, set[_Group]] = {}
    for group in combinations_with_replacement(sorted(model.states), _GROUP_SIZE):
        found[group] = set()
        for first, second, *others in set(permutations(group)):
            for move in moves.get((first, second), []):
                found[group].add(tuple(sorted([*move.after, *others])))
            for before, after, probability in model.spontaneous:
                if before == first and probability.value:
                    found[group].add(tuple(sorted([after, second, *others])))
    return found


def _leading_to(ends: set[_Group], successors: dict[_Group, set[_Group]]) -> set[_Group]:
    """Return the groups from which one of the `ends` can be reached."""
    found = set(ends)
    while new := {group for group in successors.keys() - found if successors[group] & found}:
        found |= new
    return found


def _can_be_invaded(opinion: int, model: Model) -> bool:
    """Return whether other opinions multiply while they are rare, by the rate equations.

    If that holds for every consensus, as in an endemic disease or in cyclic dominance, the
    length of a run can grow exponentially with the number of nodes.
    """
    share = model.spontaneous_share
    changes: list[tuple[_Group, _Group, Fraction]] = []  # with their probabilities in a step
    changes += [(a, b, (1 - share) * chance.value) for a, b, chance in model.moves]
    changes += [((a,), (b,), share * chance.value) for a, b, chance in model.spontaneous]
    rare = [other for other in model.opinions if other != opinion]
    growth = np.zeros((len(rare), len(rare)))  # of the row's opinion, by a node of the column's
    for before, after, probability in changes:
        invaders = [state for state in before if state != opinion]
        if len(invaders) == 1 and invaders[0] in rare:
            gains = [after.count(other) - before.count(other) for other in rare]
            growth[:, rare.index(invaders[0])] += float(probability) * np.array(gains)
    fastest = max((probability for _, _, probability in changes), default=0)
    return bool(np.linalg.eigvals(growth).real.max() > _ROUNDING * fastest)
