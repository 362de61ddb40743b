"""Opinions and their odds, as users write them."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from opinion2d.core.model import Model
from opinion2d.errors import InputError
from opinion2d.reading import inputs
from opinion2d.reading.inputs import shown


def labels(model: Model) -> list[Any]:
    """What users call the model's opinions."""
    return [*(model.names or model.opinions)]


def opinion(key: str, given: object, model: Model) -> int:
    text, number = str(given).strip(), inputs.number_in(given)
    if text in model.names:
        return model.names.index(text)
    for label, found in zip(labels(model), model.opinions, strict=True):
        if number is not None and number == inputs.number_in(label):
            return found
    known = ", ".join(map(str, labels(model)))
    raise InputError(f"{key}: {shown(given)} is no opinion of this model, which has {known}")


def is_opinion(given: object, model: Model) -> bool:
    try:
        opinion("", given, model)
    except InputError:
        return False
    return True


def pairs(key: str, given: object, example: str) -> list[tuple[Any, Any]]:
    """Those of a dict or a pandas Series, or of text such as "a=1,b=2"."""
    if isinstance(given, Mapping) or hasattr(given, "items"):
        return list(given.items())
    text = given.strip(" {},;") if isinstance(given, str) else ""
    sign = "=" if "=" in text else ":"
    # A key may hold commas, as a site of the lattice does. A value ends at the first separator.
    pair = rf"([^{sign}]+?)\s*{sign}\s*([^\s,;{sign}]+)(?:[\s,;]+|$)"
    if not text or re.sub(pair, "", text):
        raise InputError(f"{key} = {shown(given)}: must be written like {example}")
    return re.findall(pair, text)


def shares(key: str, given: object, model: Model) -> tuple[float, ...]:
    """From the odds of some opinions, or from a list of all, the lowest opinion first."""
    count = len(model.opinions)
    if isinstance(given, str) or hasattr(given, "items"):
        named = [(opinion(key, k, model), odds) for k, odds in pairs(key, given, "1=3,-1=1")]
        if len(by_opinion := dict(named)) < len(named):
            raise InputError(f"{key} = {shown(given)}: an opinion is given twice")
        given = [by_opinion.get(k, 0) for k in model.opinions]
    odds = np.array([inputs.real_number(key, one, (0, 1e12)) for one in inputs.items(given)])
    if len(odds) != count or not odds.sum():
        raise InputError(f"{key}: must hold {count} numbers, not all 0")
    return tuple((odds / odds.sum()).tolist())
