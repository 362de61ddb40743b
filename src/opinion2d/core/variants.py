"""Add spontaneous transitions, noise or zealots to any model."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import permutations, product

from opinion2d.core.model import Model
from opinion2d.core.moves import Move, Spontaneous, total
from opinion2d.probability import SURELY


def _scaled(moves: Iterable[Spontaneous], factor: Fraction) -> tuple[Spontaneous, ...]:
    if not factor:
        return ()
    return tuple(move._replace(probability=move.probability * factor) for move in moves)


def with_spontaneous(model: Model, moves: list[Spontaneous]) -> Model:
    """Add transitions whose `probability` is a rate, for each node and unit of time.

    Some steps are set aside for them, and all steps get shorter, so the pair rule keeps its pace.
    """
    fastest = max(total(move for move in moves if move.before == k).value for k in model.opinions)
    if not fastest:
        return model
    length = 1 / (1 + fastest * Fraction(model.nodes_per_step))
    scaled = _scaled(moves, 1 / fastest)
    return replace(model, spontaneous=scaled, spontaneous_share=1 - length, step_length=length)


def with_noise(model: Model, noise: Fraction) -> Model:
    """Let a step, with probability `noise`, give a random node a random opinion instead."""
    if not noise:
        return model
    each = SURELY / len(model.opinions)
    redraws = [Spontaneous(old, new, each) for old, new in permutations(model.opinions, 2)]
    share = noise + (1 - noise) * model.spontaneous_share
    moves = _scaled(redraws, noise / share) + _scaled(model.spontaneous, 1 - noise / share)
    return replace(model, spontaneous=moves, spontaneous_share=share)


def with_zealots(model: Model, held: Iterable[int]) -> Model:
    """Add zealots of these opinions. A zealot never changes, but acts on others as usual."""
    zealots = tuple(sorted(set(held)))
    if not zealots:
        return model

    def changes(before: int, after: int) -> list[tuple[int, int]]:
        """Return the change of an ordinary node, and that of a zealot in its place."""
        if before not in zealots:
            return [(before, after)]
        zealot = model.zealot_of(before)
        return [(before, after), (zealot, zealot)]

    moves = []
    for before, after, probability in model.moves:
        firsts, seconds = changes(before[0], after[0]), changes(before[1], after[1])
        for (a, new_a), (b, new_b) in product(firsts, seconds):
            if (new_a, new_b) != (a, b):
                moves.append(Move((a, b), (new_a, new_b), probability))
    return replace(model, moves=tuple(moves), zealots=zealots)
