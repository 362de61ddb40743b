"""The kinds of value that the config holds."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, PlainSerializer, PlainValidator, model_validator

from opinion2d.errors import InputError
from opinion2d.reading import inputs
from opinion2d.reading.inputs import shown

# Messages are made with an empty key here; the reader puts the full key in front of them.
_side = partial(inputs.whole_number, "", limits=inputs.SIDES)
_ratio = partial(inputs.ratio, "")
_positive = partial(inputs.real_number, "", limits=(1e-9, 1e12))


def _items(value: object) -> list[object]:
    """A list, one value, or values typed in a row. "1,5" stays whole: it may mean 1.5."""
    if isinstance(value, str):
        return list(re.split(r"\s*;\s*|\s*,\s+|\s+", re.sub(r"\s*/\s*", "/", value.strip(" ,;"))))
    return list(value) if isinstance(value, list | tuple) else [value]


def sorted_set(read: Callable[[object], Any], may_be_empty: bool = False) -> PlainValidator:
    def validate(value: object) -> list[Any]:
        if not ((items := _items(value)) or may_be_empty):
            raise InputError(" is empty: give at least one value")
        return sorted(set(map(read, items)))

    return PlainValidator(validate)


def _window(value: object) -> list[float]:
    ends = [_positive(end) for end in _items(value)]
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise InputError(f" = {shown(value)}: must be [from, to], the smaller first")
    return ends


def whole(low: int, high: int) -> PlainValidator:
    return PlainValidator(lambda value: inputs.whole_number("", value, (low, high)))


def real(low: float, high: float) -> PlainValidator:
    return PlainValidator(lambda value: inputs.real_number("", value, (low, high)))


Runs = Annotated[int, whole(*inputs.RUNS)]
Side = Annotated[int, whole(*inputs.SIDES)]
Time = Annotated[int, whole(2, 10**9)]
Sides = Annotated[list[int], sorted_set(_side)]
Ratio = Annotated[Fraction, PlainValidator(lambda r: _ratio(r)), PlainSerializer(str)]
_AS_TEXTS = PlainSerializer(lambda ratios: [*map(str, ratios)])
RatioList = Annotated[list[Fraction], sorted_set(_ratio), _AS_TEXTS]
MoreRatios = Annotated[list[Fraction], sorted_set(_ratio, may_be_empty=True), _AS_TEXTS]
Window = Annotated[list[float], PlainValidator(_window)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Sampled(Section):
    runs: Annotated[int | None, whole(*inputs.RUNS)] = None  # in place of the top-level `runs`


def need_two(key: str, values: list[Any], window_key: str, window: list[float]) -> None:
    if sum(window[0] <= float(value) <= window[1] for value in values) < 2:
        raise InputError(
            f".{key} = [{shown(', '.join(map(str, values)))}]: a fit needs at least 2 values "
            f"within {window_key}, which is {window[0]:g} to {window[1]:g}"
        )


def need_reach(until: int, key: str, time: float) -> None:
    if time > until:
        raise InputError(f".until = {until}: must be at least {time:g}, to cover {key}")


def need_several(key: str, values: list[int]) -> None:
    if len(values) < 2:
        raise InputError(f".{key} = {values}: a fit needs at least 2 values")


class Sizes(Sampled):
    sides: Sides

    @model_validator(mode="after")
    def _check_sides(self) -> Self:
        need_several("sides", self.sides)
        return self


class SizeFit(Sampled):
    sides: Sides
    fit_sides: Window

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_two("sides", self.sides, "fit_sides", self.fit_sides)
        return self
