"""Read a user's own rule. docs/models.md gives the format."""

import re
import unicodedata
import warnings
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.moves import Move, Probability, Spontaneous, p_and_q
from opinion2d.core.variants import with_spontaneous
from opinion2d.errors import InputError
from opinion2d.settings import config_file, formulas, inputs, opinions
from opinion2d.settings.inputs import shown

_OPTIONAL_KEYS = ("opinions", "states", "parameters", "draw", "start", "counts", "max_time")
_HIGHEST_RATE = 10**6
_ROUNDING = Fraction(1, 10**9)
# Names go into a CSV file, where a spreadsheet must not take them for formulas.
_STATE_NAME = re.compile(r"\w[\w .+-]{0,39}|[+-]{1,3}[\d.]{0,9}")


class Rule(NamedTuple):
    """A model, and what else its rule file says."""

    model: Model
    uses_r: bool
    parameters: Mapping[str, Fraction] = {}  # their values in the model
    counts: Mapping[int, int] = {}  # of opinions in its usual start


class _Change(NamedTuple):
    before: tuple[int, ...]  # the states of one node, or of a pair
    after: tuple[int, ...]
    probability: Probability


def read(given: Path | Mapping[str, Any], r: Fraction, parameters: object = None) -> Rule:
    """Read a file, or a dict that holds the same. `parameters` replace the file's defaults."""
    content = config_file.read(given) if isinstance(given, Path) else config_file.as_text(given)
    try:
        return _rule(content, r, parameters)
    except InputError as error:
        raise InputError(f"{given if isinstance(given, Path) else 'model'}: {error}") from None


def _rule(content: dict[str, Any], r: Fraction, chosen: object) -> Rule:
    _check_keys("the rule", content, ("rules",), _OPTIONAL_KEYS)
    model = _without_moves(content)
    parameters = _parameters(content.get("parameters") or {}, chosen)
    p, q = p_and_q(r)
    values = {"p": p, "q": q, "r": p / q}
    values |= {name: Probability.parameter(name, value) for name, value in parameters.items()}
    changes = _changes(content["rules"], model, values)

    used = {
        name for rule in content["rules"] for name in formulas.names_in(rule.get("probability"))
    }
    for name in sorted(parameters.keys() - used):
        warnings.warn(f"the parameter {name} has no effect: no rule uses it", stacklevel=2)
    uses_r = not used.isdisjoint(("p", "q", "r"))
    model = _with_moves(replace(model, r=r if uses_r else Fraction(1)), changes)
    if "start" in content:
        model = replace(model, odds=_odds(content["start"], model))
    counts = opinions.counts("counts", content["counts"], model) if "counts" in content else {}
    return Rule(model, uses_r, parameters, counts)


def _check_keys(
    where: str, given: object, needed: tuple[str, ...], optional: tuple[str, ...]
) -> None:
    if not isinstance(given, dict):
        raise InputError(f"{where} = {shown(given)}: must hold {', '.join(needed + optional)}")
    for key in given:
        if key not in needed + optional:
            advice = inputs.suggestion(key, needed + optional)
            raise InputError(f"unknown key {shown(key)} in {where}: {advice}")
    for key in needed:
        if key not in given:
            raise InputError(f"{where} lacks the key {key}")


def _without_moves(content: dict[str, Any]) -> Model:
    """Return a model with the file's opinions or states, draw and time limit."""
    if ("opinions" in content) == ("states" in content):
        raise InputError("give either opinions, as in [-1, 1], or states, as in [S, I, R]")
    if "opinions" in content:
        model = Model(OWN_RULE, "edge", _signed_opinions(content["opinions"]))
    else:
        states = _states(content["states"])
        model = Model(OWN_RULE, "edge", tuple(range(len(states))), names=states)
    if inputs.choice("draw", content.get("draw", "edge"), ("edge", "node")) == "node":
        model = replace(model, update="node")
    if "max_time" in content:
        limit = inputs.real_number("max_time", content["max_time"], inputs.TIMES)
        model = replace(model, max_time=limit)
    return model


def _listed(key: str, given: object, noun: str) -> list[Any]:
    low, high = inputs.STATES
    if not isinstance(given, list) or not low <= len(given) <= high:
        raise InputError(f"{key} = {shown(given)}: must be a list of {low} to {high} {noun}")
    return given


def _signed_opinions(given: object) -> tuple[int, ...]:
    limits = (-inputs.EXTREMES[1], inputs.EXTREMES[1])
    listed = _listed("opinions", given, "whole numbers")
    numbers = sorted(inputs.whole_number("opinions", one, limits) for one in listed)
    if len(set(numbers)) < len(numbers):
        raise InputError(f"opinions = {numbers}: one is listed twice")
    if numbers[0] != -numbers[-1]:
        raise InputError(
            f"opinions = {numbers}: the two extremes must be opposite, as -2 and 2 are; "
            "for a rule without two sides, give states"
        )
    return tuple(numbers)


def _states(given: object) -> tuple[str, ...]:
    names = _listed("states", given, "names")
    for n, name in enumerate(names):
        if not isinstance(name, str) or not _STATE_NAME.fullmatch(name):
            raise InputError(f"state {shown(name)}: must be a short word, a number or a sign")
        if name in names[:n]:
            raise InputError(f"state {name} is listed twice")
    if all(inputs.number_in(name) is not None for name in names):
        warnings.warn(
            "the rule's states are all numbers, but count as mere names, with no stripes and with "
            "a time limit. If their signs are two sides, write opinions in place of states",
            stacklevel=2,
        )
    return tuple(names)


def _parameters(defaults: object, chosen: object) -> dict[str, Fraction]:
    """Return the value of each parameter that the file declares."""
    if not isinstance(defaults, dict):
        raise InputError(f"parameters = {shown(defaults)}: must be written like {{b: 0.25}}")
    written = {unicodedata.normalize("NFKC", name): value for name, value in defaults.items()}
    for name in written:
        if not formulas.NAME.fullmatch(name) or name in ("p", "q", "r"):
            raise InputError(f"parameter {shown(name)}: must be a word other than p, q and r")
    for key, value in [] if chosen is None else opinions.pairs("parameters", chosen, "b=0.1"):
        name = unicodedata.normalize("NFKC", str(key))
        if name not in written:
            advice = inputs.suggestion(name, written) if written else "it declares none"
            raise InputError(f"the rule has no parameter {shown(name)}: {advice}")
        written[name] = value
    limits = (-_HIGHEST_RATE, _HIGHEST_RATE)
    return {
        name: inputs.simple_fraction(inputs.real_number(f"parameters: {name}", value, limits))
        for name, value in written.items()
    }


def _changes(rules: Any, model: Model, values: Mapping[str, Probability]) -> list[_Change]:
    """Return the entries of `rules`, checked. That of a single node has a rate, of any size."""
    if not isinstance(rules, list) or not rules:
        raise InputError("rules must list entries like {from: [A, B], to: [A, A], probability: 1}")
    changes = []
    totals: dict[tuple[int, ...], Fraction] = defaultdict(Fraction)  # for each pair
    for number, rule in enumerate(rules, start=1):
        where = f"rule {number}"
        _check_keys(where, rule, ("from", "to"), ("probability",))
        before = _nodes(f"{where}: from", rule["from"], model)
        after = _nodes(f"{where}: to", rule["to"], model)
        if len(before) != len(after):
            raise InputError(f"{where}: from and to must both name one state, or both two")
        key, formula = f"{where}: probability", rule.get("probability", "1")
        probability = formulas.evaluate(key, formula, values)
        most = 1 if len(before) == 2 else _HIGHEST_RATE
        if not 0 <= probability.value <= most + _ROUNDING:
            size = f"{float(probability.value):g}" if abs(probability.value) < 1e300 else "so large"
            raise InputError(f"{key} = {shown(formula)}: must be from 0 to {most}, not {size}")
        if len(before) == 2:
            totals[before] += probability.value
        if totals[before] > 1 + _ROUNDING:
            pair, total = ", ".join(rule["from"]), float(totals[before])
            raise InputError(f"{where}: the probabilities from [{pair}] add up to {total:g}")
        changes.append(_Change(before, after, probability))
    # Rounding must not carry a sum past 1.
    return [_Change(a, b, chance / max(Fraction(1), totals[a])) for a, b, chance in changes]


def _nodes(key: str, given: object, model: Model) -> tuple[int, ...]:
    labels = given if isinstance(given, list) else [given]
    found = [opinions.find(label, model) for label in labels]
    states = tuple(state for state in found if state is not None)
    if len(states) not in (1, 2) or len(states) < len(labels):
        known = ", ".join(map(str, opinions.labels(model)))
        raise InputError(f"{key} = {shown(given)}: must be one or two of {known}")
    return states


def _with_moves(model: Model, changes: list[_Change]) -> Model:
    if model.update == "edge":  # an edge has no direction, unless the file tells the two apart
        listed = {change.before for change in changes}
        mirrored = [_Change(before[::-1], after[::-1], chance) for before, after, chance in changes]
        changes = changes + [change for change in mirrored if change.before not in listed]
    moves, spontaneous = [], []
    for before, after, probability in changes:
        # A move that is impossible only at these parameters stays, so that nothing recompiles.
        if before == after or not (probability.generic or probability.value):
            continue
        if len(before) == 2:
            moves.append(Move((before[0], before[1]), (after[0], after[1]), probability))
        else:
            spontaneous.append(Spontaneous(before[0], after[0], probability))
    return with_spontaneous(replace(model, moves=tuple(moves)), spontaneous)


def _odds(given: object, model: Model) -> tuple[float, ...]:
    if isinstance(given, dict) and all(inputs.number_in(one) == 0 for one in given.values()):
        raise InputError("start: some state must have odds above 0")
    return opinions.shares("start", given, model)
