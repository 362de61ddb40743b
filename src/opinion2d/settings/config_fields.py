"""The types of value in the config, from which each study builds its sections.

Each type reads a value as people write it, and refuses a bad one in one line.
"""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    PlainValidator,
    model_validator,
)

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.config_file import as_text
from opinion2d.settings.inputs import shown

# Messages are made with an empty key here; config_file.validate puts the key in front of them.
_ratio = partial(inputs.ratio, "")


def _items(value: object) -> list[object]:
    """Split a value into a list. "1,5" stays whole and so is refused, as it may mean 1.5."""
    has_comma = isinstance(value, str) and re.search(r"\d,\d", value)
    return [value] if has_comma or isinstance(value, dict) else inputs.split("", value)


def sorted_set(read: Callable[[object], Any], may_be_empty: bool = False) -> PlainValidator:
    """Return a validator for a list, which reads each item, sorts them and drops repeats."""

    def validate(value: object) -> list[Any]:
        items = _items(value)
        if not items and not may_be_empty:
            raise InputError(" is empty: give at least one value")
        return sorted(set(map(read, items)))

    return PlainValidator(validate)


def _window(value: object) -> list[float]:
    ends = [inputs.real_number("", end, inputs.TIMES) for end in _items(value)]
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise InputError(f" = {shown(value)}: must be [from, to], the smaller first")
    return ends


def whole(low: int, high: int) -> PlainValidator:
    """Return a validator for a whole number from `low` to `high`."""
    return PlainValidator(lambda value: inputs.whole_number("", value, (low, high)))


def real(low: float, high: float) -> PlainValidator:
    """Return a validator for a number from `low` to `high`."""
    return PlainValidator(lambda value: inputs.real_number("", value, (low, high)))


def one_of(names: Iterable[str]) -> PlainValidator:
    """Return a validator for one of these names, in any case of letters."""
    return PlainValidator(lambda value: inputs.choice("", value, names))


def whole_numbers(low: int, high: int) -> PlainValidator:
    """Return a validator for a list of whole numbers from `low` to `high`."""
    return sorted_set(lambda value: inputs.whole_number("", value, (low, high)))


def real_numbers(low: float, high: float) -> PlainValidator:
    """Return a validator for a list of numbers from `low` to `high`."""
    return sorted_set(lambda value: inputs.real_number("", value, (low, high)))


Runs = Annotated[int, whole(*inputs.RUNS)]
Side = Annotated[int, whole(*inputs.SIDES)]
Time = Annotated[int, whole(2, 10**9)]
Sides = Annotated[list[int], whole_numbers(*inputs.SIDES)]
Ratio = Annotated[Fraction, PlainValidator(_ratio), PlainSerializer(str)]
_AS_TEXTS = PlainSerializer(lambda ratios: [str(r) for r in ratios])
RatioList = Annotated[list[Fraction], sorted_set(_ratio), _AS_TEXTS]
MoreRatios = Annotated[list[Fraction], sorted_set(_ratio, may_be_empty=True), _AS_TEXTS]
Window = Annotated[list[float], PlainValidator(_window)]
ModelName = Annotated[str, Field(min_length=1), AfterValidator(inputs.model_name)]
_AS_TEXT_OR_NONE = BeforeValidator(lambda given: as_text(given) if given else None)
Parameters = Annotated[dict[str, str] | None, _AS_TEXT_OR_NONE]


class Section(BaseModel):
    """A section of the config. Unknown keys are refused."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class Sampled(Section):
    """A section that may set its own number of runs."""

    runs: Annotated[int | None, whole(*inputs.RUNS)] = None  # in place of the top-level `runs`


def need_two(key: str, values: list[Any], window_key: str, window: list[float]) -> None:
    """Refuse a window that holds fewer than two of the values."""
    if sum(window[0] <= float(value) <= window[1] for value in values) < 2:
        raise InputError(
            f".{key} = [{shown(', '.join(map(str, values)))}]: a fit needs at least 2 values "
            f"within {window_key}, which is {window[0]:g} to {window[1]:g}"
        )


def need_reach(until: int, key: str, time: float) -> None:
    """Refuse runs that stop before the time that `key` asks for."""
    if time > until:
        raise InputError(f".until = {until}: must be at least {time:g}, to cover {key}")


class Sizes(Sampled):
    """A section with at least two lattice sides."""

    sides: Annotated[Sides, Field(min_length=2)]


class SizeFit(Sampled):
    """A section with lattice sides, and the window of them in which to fit."""

    sides: Sides
    fit_sides: Window

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_two("sides", self.sides, "fit_sides", self.fit_sides)
        return self
