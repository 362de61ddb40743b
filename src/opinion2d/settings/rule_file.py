"""Read a user's own rule. docs/models.md gives the format."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, TypeAlias

from pydantic import Field

from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.moves import Move, Spontaneous, p_and_q
from opinion2d.core.variants import with_spontaneous
from opinion2d.errors import InputError
from opinion2d.probability import Probability
from opinion2d.settings import config_file, formulas, inputs, opinions
from opinion2d.settings.config_fields import Parameters, Section, one_of, real, whole
from opinion2d.settings.inputs import shown

Source: TypeAlias = Path | Mapping[str, Any]  # a file, or a dict that holds the same

_HIGHEST_RATE = 10**6
_ROUNDING = Fraction(1, 10**9)
# Names go into a CSV file, where a spreadsheet must not take them for formulas.
_STATE_NAME = re.compile(r"\w[\w .+-]{0,39}|[+-]{1,3}[\d.]{0,9}")
_FEW = Field(min_length=inputs.STATES[0], max_length=inputs.STATES[1])
_Opinion = Annotated[int, whole(-inputs.EXTREMES[1], inputs.EXTREMES[1])]


class _File(Section):
    rules: list[dict[str, Any]] = Field(min_length=1)
    opinions: Annotated[list[_Opinion], _FEW] = Field(default=[])
    states: Annotated[list[str], _FEW] = Field(default=[])
    parameters: Parameters = None
    draw: Annotated[Literal["edge", "node"], one_of(("edge", "node"))] = "edge"
    start: Any = None
    counts: Any = None
    max_time: Annotated[float, real(*inputs.TIMES)] = math.inf


class _Entry(Section):
    before: Any = Field(alias="from")
    after: Any = Field(alias="to")
    probability: str = "1"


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


@contextmanager
def _in(place: object) -> Iterator[None]:
    """Start each refusal with the file or the rule that caused it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


@contextmanager
def _opened(given: Source) -> Iterator[_File]:
    content = config_file.read(given) if isinstance(given, Path) else config_file.as_text(given)
    with _in(given if isinstance(given, Path) else "model"):
        yield config_file.validate(_File, content)


def read(given: Source, r: Fraction, chosen: object = None) -> Rule:
    """Return the rule at this r. The `chosen` parameters replace the file's defaults."""
    with _opened(given) as file:
        model, parameters = _without_moves(file), _parameters(file, chosen)
        p, q = p_and_q(r)
        values = {"p": p, "q": q, "r": p / q}
        values |= {name: Probability.parameter(name, value) for name, value in parameters.items()}
        uses_r = "r" in _names_used(file)
        model = replace(model, r=r if uses_r else Fraction(1))
        model = _with_moves(model, _changes(file, model, values))
        if file.start is not None:
            model = replace(model, odds=opinions.shares("start", file.start, model))
        counts = {} if file.counts is None else opinions.counts("counts", file.counts, model)
    return Rule(model, uses_r, parameters, counts)


def settings_of(given: Source) -> set[str]:
    """Return the parameters that a rule's formulas use, with "r" for any of p, q and r."""
    with _opened(given) as file:
        return _names_used(file)


def _names_used(file: _File) -> set[str]:
    names = [name for rule in file.rules for name in formulas.names_in(rule.get("probability", 1))]
    return {"r" if name in ("p", "q") else name for name in names}


def _without_moves(file: _File) -> Model:
    """Return a model with the file's opinions or states, draw and time limit."""
    if bool(file.opinions) == bool(file.states):
        raise InputError("give either opinions, as in [-1, 1], or states, as in [S, I, R]")
    labels = file.opinions or file.states
    if len(set(labels)) < len(labels):
        raise InputError(f"one of {', '.join(map(shown, labels))} is listed twice")
    if file.opinions and min(file.opinions) != -max(file.opinions):
        raise InputError(
            f"opinions = {file.opinions}: the two extremes must be opposite, as -2 and 2 are; "
            "for a rule without two sides, give states"
        )
    for name in file.states:
        if not _STATE_NAME.fullmatch(name):
            raise InputError(f"state {shown(name)}: must be a short word, a number or a sign")
    numbers = tuple(sorted(file.opinions) or range(len(file.states)))
    return Model(OWN_RULE, file.draw, numbers, names=tuple(file.states), max_time=file.max_time)


def _parameters(file: _File, chosen: object) -> dict[str, Fraction]:
    """Return the value of each parameter that the file declares."""
    written = {formulas.plain_name(name): value for name, value in (file.parameters or {}).items()}
    for name in written:
        if not formulas.NAME.fullmatch(name) or name in ("p", "q", "r"):
            raise InputError(f"parameter {shown(name)}: must be a word other than p, q and r")
    for key, value in [] if chosen is None else opinions.pairs("parameters", chosen, "b=0.1"):
        name = formulas.plain_name(str(key))
        if name not in written:
            advice = inputs.suggestion(name, written) if written else "it declares none"
            raise InputError(f"the rule has no parameter {shown(name)}: {advice}")
        if name not in _names_used(file):
            raise InputError(f"the parameter {name} has no effect, since no probability uses it")
        written[name] = value
    limits = (-_HIGHEST_RATE, _HIGHEST_RATE)
    return {
        name: inputs.simple_fraction(inputs.real_number(f"parameters: {name}", value, limits))
        for name, value in written.items()
    }


def _changes(file: _File, model: Model, values: Mapping[str, Probability]) -> list[_Change]:
    """Return the entries of `rules`, checked. That of a single node has a rate, of any size."""
    changes = []
    totals: dict[tuple[int, ...], Fraction] = defaultdict(Fraction)  # for each pair
    for number, rule in enumerate(file.rules, start=1):
        with _in(f"rule {number}"):
            entry = config_file.validate(_Entry, rule)
            before, after = _nodes("from", entry.before, model), _nodes("to", entry.after, model)
            if len(before) != len(after):
                raise InputError("from and to must both name one state, or both two")
            most = 1 if len(before) == 2 else _HIGHEST_RATE
            probability = formulas.probability(entry.probability, values, most + _ROUNDING)
            if len(before) == 2:
                totals[before] += probability.value
            if totals[before] > 1 + _ROUNDING:
                pair, total = ", ".join(entry.before), float(totals[before])
                raise InputError(f"the probabilities from [{pair}] add up to {total:g}")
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
