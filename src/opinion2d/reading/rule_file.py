"""A user's own rule. docs/models.md gives the format."""

import re
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.moves import SURELY, Move, Probability, Spontaneous, p_and_q
from opinion2d.core.variants import with_spontaneous
from opinion2d.errors import InputError
from opinion2d.reading import config_file, inputs
from opinion2d.reading.inputs import shown

_Nodes = tuple[int, ...]  # the states of one node, or of a pair

_DEFAULT_MAX_TIME = 10_000
_ROUNDING = Fraction(1, 10**9)
# Names go into a CSV file, where a spreadsheet must not take them for formulas.
_NAME = re.compile(r"\w[\w .+-]{0,39}|[+-]{1,3}[\d.]{0,9}")


def read(given: Path | Mapping[str, Any], r: Fraction) -> Model:
    """From a file, or from a dict that holds the same."""
    is_file = isinstance(given, Path)
    content = config_file.read(given) if isinstance(given, Path) else config_file.as_text(given)
    try:
        return _model(content, r)
    except InputError as error:
        raise InputError(f"{given if is_file else 'model'}: {error}") from None


def _model(content: dict[str, Any], r: Fraction) -> Model:
    _check_keys("the rule", content, ("states", "rules"), ("draw", "start", "max_time"))
    names = _states(content["states"])
    by_edge = inputs.choice("draw", content.get("draw", "edge"), ("edge", "node")) == "edge"
    changes = _changes(content["rules"], names, r)
    moves = [Move((a[0], a[1]), (b[0], b[1]), chance) for a, b, chance in changes if len(a) == 2]
    alone = [Spontaneous(a[0], b[0], chance) for a, b, chance in changes if len(a) == 1]
    if by_edge:  # an edge has no direction, unless the file tells its two directions apart
        listed = {move.before for move in moves}
        mirrored = (Move(before[::-1], after[::-1], chance) for before, after, chance in moves)
        moves = moves + [move for move in mirrored if move.before not in listed]
    limit = content.get("max_time", _DEFAULT_MAX_TIME)
    model = Model(
        OWN_RULE,
        "edge" if by_edge else "node",
        tuple(range(len(names))),
        tuple(move for move in moves if move.after != move.before and move.probability.generic),
        r,
        names=names,
        odds=_start(content["start"], names) if "start" in content else None,
        max_time=inputs.real_number("max_time", limit, inputs.TIMES),
    )
    return with_spontaneous(
        model, [one for one in alone if one.after != one.before and one.probability.generic]
    )


def _check_keys(
    where: str, given: object, needed: tuple[str, ...], optional: tuple[str, ...]
) -> None:
    if not isinstance(given, dict):
        raise InputError(f"{where} = {shown(given)}: must hold {', '.join(needed + optional)}")
    for key in given:
        if key not in needed + optional:
            nearest = inputs.nearest(key, needed + optional)
            raise InputError(f"unknown key {shown(key)} in {where}: the nearest is {nearest}")
    if missing := [key for key in needed if key not in given]:
        raise InputError(f"{where} lacks the key {missing[0]}")


def _states(given: object) -> tuple[str, ...]:
    low, high = inputs.STATES
    if not isinstance(given, list) or not low <= len(given) <= high:
        raise InputError(f"states = {shown(given)}: must be a list of {low} to {high} names")
    for n, name in enumerate(given):
        if not isinstance(name, str) or not _NAME.fullmatch(name):
            raise InputError(f"state {shown(name)}: must be a short word, a number or a sign")
        if name in given[:n]:
            raise InputError(f"state {name} is listed twice")
    return tuple(given)


def _changes(
    rules: Any, names: tuple[str, ...], r: Fraction
) -> list[tuple[_Nodes, _Nodes, Probability]]:
    if not isinstance(rules, list) or not rules:
        raise InputError("rules must list entries like {from: [A, B], to: [A, A], probability: 1}")
    moves = []
    totals: dict[_Nodes, Fraction] = defaultdict(Fraction)
    for number, rule in enumerate(rules, start=1):
        where = f"rule {number}"
        _check_keys(where, rule, ("from", "to"), ("probability",))
        before, after = (_nodes(f"{where}: {key}", rule[key], names) for key in ("from", "to"))
        if len(before) != len(after):
            raise InputError(f"{where}: from and to must both name one state, or both two")
        moves.append((before, after, chance := _probability(where, rule.get("probability", 1), r)))
        totals[before] += chance.value
        if (total := totals[before]) > 1 + _ROUNDING:
            pair = ", ".join(names[state] for state in before)
            raise InputError(f"{where}: the probabilities from [{pair}] add up to {float(total):g}")
    # Rounding must not carry a sum past 1.
    return [(a, b, chance / max(Fraction(1), totals[a])) for a, b, chance in moves]


def _nodes(key: str, given: object, names: tuple[str, ...]) -> _Nodes:
    states = given if isinstance(given, list) else [given]
    if len(states) not in (1, 2) or any(name not in names for name in states):
        raise InputError(f"{key} = {shown(given)}: must be one or two of {', '.join(names)}")
    return tuple(map(names.index, states))


def _probability(where: str, given: object, r: Fraction) -> Probability:
    """A number, or p, q, 1-p or 1-q, perhaps over a whole number."""
    text = re.sub(r"\s", "", str(given)).replace("\N{MINUS SIGN}", "-")
    text = text.replace("(1-p)", "q").replace("(1-q)", "p")
    if symbolic := re.fullmatch(r"(1-)?([pq])(?:/([1-9]\d{0,8}))?", text):
        p, q = p_and_q(r)
        chance = (p if symbolic[2] == "p" else q) / int(symbolic[3] or 1)
        return SURELY - chance if symbolic[1] else chance
    if inputs.number_in(given) is None:
        raise InputError(
            f"{where}: probability = {shown(given)}: must be a number or fraction from 0 to 1, "
            "or be written like p, q/2 or 1-p"
        )
    return Probability.of(Fraction(inputs.real_number(f"{where}: probability", given, (0, 1))))


def _start(given: Any, names: tuple[str, ...]) -> tuple[float, ...]:
    _check_keys("start", given, (), names)
    odds = [inputs.real_number(f"start: {name}", given.get(name, 0), (0, 1e9)) for name in names]
    if not sum(odds):
        raise InputError("start: some state must have odds above 0")
    return tuple(share / sum(odds) for share in odds)
