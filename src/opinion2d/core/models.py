"""The M-model for any M, and its relatives. docs/models.md gives their rules and sources."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from itertools import product

from opinion2d.core.model import EXTREME, M_MODEL, Model
from opinion2d.core.moves import Move, p_and_q
from opinion2d.core.rule import transitions
from opinion2d.probability import SURELY, Probability

# From the opinions that a node holds and hears, to its new opinions and their probabilities.
_Hearing = Callable[[int, int], dict[int, Probability]]


def _opinions_up_to(extreme: int) -> tuple[int, ...]:
    return tuple(k for k in range(-extreme, extreme + 1) if k != 0)


@lru_cache(256)
def m_model(r: Fraction, extreme: int = EXTREME) -> Model:
    """Return the M-model with p/q = r and M = `extreme`."""
    opinions = _opinions_up_to(extreme)
    p, q = p_and_q(r)
    moves = []
    for a, b in product(opinions, repeat=2):
        for after, probability in transitions(a, b, p, q, extreme).items():
            if after != (a, b):
                moves.append(Move((a, b), after, probability))
    return Model(M_MODEL, "edge", opinions, tuple(moves), r)


def _listening_model(name: str, opinions: tuple[int, ...], on_hearing: _Hearing) -> Model:
    """Return a model in which a node hears a random neighbour, and only the node changes."""
    moves = []
    for held, heard in product(opinions, repeat=2):
        for new, probability in on_hearing(held, heard).items():
            if new != held:
                moves.append(Move((held, heard), (new, heard), probability))
    return Model(name, "node", opinions, tuple(moves))


def _voter(held: int, heard: int) -> dict[int, Probability]:
    return {heard: SURELY}


def _bilinguals(held: int, heard: int) -> dict[int, Probability]:
    """Speakers of one language are 1 and -1, and bilinguals 0."""
    if held == 0:
        return {language: SURELY / 2 for language in (-1, 1) if heard != -language}
    return {0: SURELY / 2} if heard == -held else {}


def _confident_voter(held: int, heard: int, after_switch: int = 1) -> dict[int, Probability]:
    """Confident voters are ±2, and unsure ones ±1."""
    if held * heard > 0:
        return {heard: SURELY} if abs(heard) == 2 else {}
    if abs(held) == 2:
        return {held // 2: SURELY}
    return {-held * after_switch: SURELY}


def _intermediate_voter(held: int, heard: int, extreme: int) -> dict[int, Probability]:
    """A node moves one opinion towards the side that it hears."""
    side = 1 if heard > 0 else -1
    new = side if held == -side else held + side
    return {max(-extreme, min(extreme, new)): SURELY}


@lru_cache(256)
def built_in(name: str, r: Fraction = Fraction(1), extreme: int = EXTREME) -> Model:
    """Return a model by name. Only the M-model uses r; it and `intermediate-voter` use M."""
    match name:
        case "m-model":
            return m_model(r, extreme)
        case "voter":
            return _listening_model(name, (-1, 1), _voter)
        case "bilinguals":
            return _listening_model(name, (-1, 0, 1), _bilinguals)
        case "confident-voter":
            return _listening_model(name, (-2, -1, 1, 2), _confident_voter)
        case "confident-voter-extremal":
            return _listening_model(name, (-2, -1, 1, 2), partial(_confident_voter, after_switch=2))
        case "intermediate-voter":
            on_hearing = partial(_intermediate_voter, extreme=extreme)
            return _listening_model(name, _opinions_up_to(extreme), on_hearing)
        case "majority":
            return Model(name, "majority", (-1, 1))
        case "ising":
            return Model(name, "ising", (-1, 1))
    raise ValueError(f"no model is called {name}")
