"""The M-model for any M, and its relatives. docs/models.md gives their rules and sources."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache

from opinion2d.core.model import M_MODEL, Model
from opinion2d.core.rule import (
    EXTREME,
    HALF,
    SURELY,
    Chance,
    Move,
    Pair,
    transitions,
)


def _chain(extreme: int) -> tuple[int, ...]:
    return tuple(k for k in range(-extreme, extreme + 1) if k)


def _moves(
    opinions: tuple[int, ...], rule: Callable[[int, int], dict[Pair, Chance]]
) -> tuple[Move, ...]:
    moves = (Move((a, b), *move) for a in opinions for b in opinions for move in rule(a, b).items())
    return tuple(move for move in moves if move.after != move.before)


@cache
def m_model(r: Fraction, extreme: int = EXTREME) -> Model:
    """The paper's model has M = 2."""
    opinions = _chain(extreme)
    moves = _moves(opinions, lambda a, b: transitions(a, b, extreme))
    return Model(M_MODEL, "edge", opinions, moves, r)


def _voter(own: int, heard: int) -> dict[int, Chance]:
    return {heard: SURELY}


def _bilinguals(own: int, heard: int) -> dict[int, Chance]:
    """A is 1, B is -1 and AB is 0."""
    if own:
        return {0: SURELY.times(HALF)} if heard == -own else {}
    return {language: SURELY.times(HALF) for language in (-1, 1) if heard != -language}


def _confident_voter(own: int, heard: int, after_switch: int = 1) -> dict[int, Chance]:
    """Confident voters are ±2, and unsure ones ±1."""
    if own * heard > 0:
        return {heard: SURELY} if abs(heard) == 2 else {}
    return {own // 2 if abs(own) == 2 else -own * after_switch: SURELY}


def _intermediate_voter(own: int, heard: int, extreme: int) -> dict[int, Chance]:
    side = 1 if heard > 0 else -1
    return {max(-extreme, min(extreme, own + side or side)): SURELY}


@cache
def built_in(name: str, r: Fraction = Fraction(1), extreme: int = EXTREME) -> Model:
    """Only the M-model uses r; it and `intermediate-voter` use M."""

    def listener(
        opinions: tuple[int, ...],
        becomes: Callable[[int, int], dict[int, Chance]],
        may_freeze: bool = False,
    ) -> Model:
        """A node hears a random neighbour, and only the node changes."""
        moves = _moves(opinions, lambda a, b: {(new, b): p for new, p in becomes(a, b).items()})
        return Model(name, "node", opinions, moves, may_freeze=may_freeze)

    match name:
        case "m-model":
            return m_model(r, extreme)
        case "voter":
            return listener(_chain(1), _voter)
        case "bilinguals":
            return listener((-1, 0, 1), _bilinguals)
        case "confident-voter":
            return listener(_chain(2), _confident_voter, may_freeze=True)
        case "confident-voter-extremal":
            return listener(_chain(2), lambda a, b: _confident_voter(a, b, 2), may_freeze=True)
        case "intermediate-voter":
            return listener(_chain(extreme), lambda a, b: _intermediate_voter(a, b, extreme))
        case "majority":
            return Model(name, "majority", _chain(1))
        case "ising":
            return Model(name, "ising", _chain(1), may_freeze=True)
    raise ValueError(f"no model is called {name}")
