"""Any model with moves of single nodes, with noise, or with zealots."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import permutations, product

from opinion2d.core.model import Model
from opinion2d.core.rule import SURELY, LoneMove, Move, total


def _scaled(moves: Iterable[LoneMove], factor: Fraction) -> tuple[LoneMove, ...]:
    return tuple(move._replace(chance=move.chance.times(factor)) for move in moves if factor)


def with_lone_moves(model: Model, moves: list[LoneMove]) -> Model:
    """Their chances are rates, per node and unit of time.

    They get steps of their own, and all steps get shorter, so that the pair rule keeps its pace.
    """
    if not moves:
        return model
    totals = (total(move.chance for move in moves if move.before == k) for k in model.opinions)
    fastest = max(map(max, totals))  # at any r
    length = 1 / (1 + fastest * Fraction(model.nodes_per_step))
    lone_moves = _scaled(moves, 1 / fastest)
    return replace(model, lone_moves=lone_moves, lone_share=1 - length, step_length=length)


def with_noise(model: Model, noise: Fraction) -> Model:
    """With this probability, a step gives a random node a random opinion, in place of the rule."""
    if not noise:
        return model
    each = SURELY.times(Fraction(1, len(model.opinions)))
    redraws = (LoneMove(*pair, each) for pair in permutations(model.opinions, 2))
    share = noise + (1 - noise) * model.lone_share
    moves = _scaled(redraws, noise / share) + _scaled(model.lone_moves, 1 - noise / share)
    return replace(model, lone_moves=moves, lone_share=share, may_freeze=True)


def with_zealots(model: Model, held: Iterable[int]) -> Model:
    """A zealot acts on others like any node of its opinion."""
    if not (zealots := tuple(sorted(set(held)))):
        return model

    def ways(before: int, after: int) -> list[tuple[int, int]]:
        stubborn = model.zealot_of(before)
        return [(before, after)] + [(stubborn, stubborn)] * (before in zealots)

    moves = (
        Move((a, b), (new_a, new_b), chance)
        for before, after, chance in model.moves
        for (a, new_a), (b, new_b) in product(*map(ways, before, after))
    )
    changing = tuple(move for move in moves if move.after != move.before)
    return replace(model, moves=changing, zealots=zealots, may_freeze=True)
