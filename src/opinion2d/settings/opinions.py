"""Opinions, their odds and their counts, as users write them."""

import re
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from opinion2d.core.model import Model
from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown

# How spreadsheets, R, pandas and YAML write a missing value, and how a user asks for one.
_MISSING = ("", "na", "n/a", "#n/a", "nan", "<na>", "none", "null", "~", "random")


def labels(model: Model) -> list[Any]:
    """Return what users call the model's opinions, from the lowest up."""
    return list(model.names or model.opinions)


def find(given: object, model: Model) -> int | None:
    """Return the opinion with this name or number, or None."""
    text, number = str(given).strip(), _number(given)
    if text in model.names:
        return model.names.index(text)
    for label, found in zip(labels(model), model.opinions, strict=True):
        if number is not None and number == inputs.number_in(label):
            return found
    return None


def _no_such_opinion(given: object, model: Model) -> str:
    known = ", ".join(map(str, labels(model)))
    return f"{shown(given)} is no opinion of this model, which has {known}"


def opinion(key: str, given: object, model: Model) -> int:
    """Return the opinion with this name or number. `key` is the argument that a refusal names."""
    found = find(given, model)
    if found is None:
        raise InputError(f"{key}: {_no_such_opinion(given, model)}")
    return found


class Codes:
    """The words and numbers that stand for opinions: those of `recode`, then the model's own."""

    def __init__(self, model: Model, recode: object = None) -> None:
        self.model = model
        self.recoded: dict[str, int | None] = {}
        if recode is not None:
            for old, new in pairs("recode", recode, "red=1,blue=-1"):
                is_missing = _is_missing(new) and find(new, model) is None
                self.recoded[_code(old)] = None if is_missing else opinion("recode", new, model)
        # Case matters only where `recode` itself tells two codes apart by it.
        self._folded = {code.casefold(): new for code, new in self.recoded.items()}

    def is_recoded(self, value: object) -> bool:
        """Return whether `recode` names this value."""
        return _code(value).casefold() in self._folded

    def __contains__(self, value: object) -> bool:
        return self.is_recoded(value) or find(value, self.model) is not None

    def is_unknown(self, value: object) -> bool:
        """Return whether a value is neither blank, nor an opinion, nor named by `recode`."""
        return not _is_missing(value) and value not in self

    def opinion(self, value: object) -> int | None:
        """Return the opinion that a value stands for, or None if there is none."""
        code = _code(value)
        if self.is_recoded(value):
            return self.recoded.get(code, self._folded[code.casefold()])
        return find(value, self.model)

    def refusal(self, value: object, values: list[Any]) -> str:
        """Return the words that refuse an unknown value, and name any code that `values` lack."""
        code, present = shown(_code(value)), {_code(other).casefold() for other in values}
        unused = [old for old in self.recoded if old.casefold() not in present]
        typo = f", and recode's {shown(', '.join(unused))} occurs nowhere" if unused else ""
        return (
            f"{_no_such_opinion(value, self.model)}{typo}. Translate it with recode, as in "
            f"{code}={labels(self.model)[0]} or {code}=random"
        )


def _code(value: object) -> str:
    """Return a value as text, with one spelling for each number."""
    number = _number(value)
    return str(value).strip() if number is None else str(number)


def _number(value: object) -> Fraction | None:
    return inputs.number_in(re.sub(r",0{1,2}$", "", str(value)))  # 1,0 is 1.0 with a decimal comma


def _is_missing(value: object) -> bool:
    return str(value).strip().casefold() in _MISSING


def pairs(key: str, given: object, example: str) -> list[tuple[Any, Any]]:
    """Return the keys and values of a dict or a pandas Series, or of text such as "a=1,b=2"."""
    if isinstance(given, Mapping) or hasattr(given, "items"):
        return list(given.items())
    text = given.strip(" {},;") if isinstance(given, str) else ""
    sign = "=" if "=" in text else ":"
    # A key may hold commas, as a site of the lattice does. A value ends at the first separator.
    pair = re.compile(rf"([^{sign}]+){sign}\s*([^\s,;{sign}]+)(?:[\s,;]+|$)")
    found, position = [], 0
    while match := pair.match(text, position):
        found.append((match[1].strip(), match[2]))
        position = match.end()
    if not found or position < len(text):
        raise InputError(f"{key} = {shown(given)}: must be written like {example}")
    for name, times in Counter(name for name, _ in found).items():
        if times > 1:
            raise InputError(f"{key} = {shown(given)}: {shown(name)} is given twice")
    return found


def _by_opinion(key: str, given: object, model: Model, example: str) -> dict[int, Any]:
    """Return numbers that are given for some opinions, or listed for all from the lowest up."""
    if isinstance(given, str) or hasattr(given, "items"):
        named = [(opinion(key, label, model), n) for label, n in pairs(key, given, example)]
        if len(dict(named)) < len(named):
            raise InputError(f"{key} = {shown(given)}: an opinion is given twice")
        return dict(named)
    listed = inputs.items(given)
    if len(listed) != len(model.opinions):
        raise InputError(f"{key}: must hold {len(model.opinions)} numbers, not all 0")
    return dict(zip(model.opinions, listed, strict=True))


def shares(key: str, given: object, model: Model) -> tuple[float, ...]:
    """Return the probability of each opinion, from odds. One that is left out has odds 0."""
    named = _by_opinion(key, given, model, "1=3,-1=1")
    odds = np.array([inputs.real_number(key, named.get(k, 0), (0, 1e12)) for k in model.opinions])
    if not odds.sum():
        raise InputError(f"{key}: must hold {len(odds)} numbers, not all 0")
    return tuple((odds / odds.sum()).tolist())


def counts(key: str, given: object, model: Model) -> dict[int, int]:
    """Return the number of nodes for each opinion that is named, from the lowest up."""
    named, limits = _by_opinion(key, given, model, "2=30,-2=70"), (0, inputs.COMPLETE_NODES[1])
    return {k: inputs.whole_number(key, named[k], limits) for k in sorted(named)}
