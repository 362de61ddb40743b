"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from functools import partial
from typing import Annotated, Self

from pydantic import Field, model_validator

from opinion2d.reading import inputs
from opinion2d.reading.config_fields import (
    MoreRatios,
    RatioList,
    Runs,
    Sampled,
    Side,
    Time,
    Window,
    need_two,
    sorted_set,
    whole,
)


class MeanField(Sampled):
    nodes: Annotated[
        list[int], sorted_set(partial(inputs.whole_number, "", limits=inputs.COMPLETE_NODES))
    ]
    r: RatioList
    fit_r: Window
    time: Time
    further_r: MoreRatios = Field(default_factory=list)
    further_nodes: Annotated[int, whole(*inputs.COMPLETE_NODES)] = 1000
    further_runs: Runs = 250

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_two("r", sorted({*self.r, *self.further_r}), "fit_r", self.fit_r)
        return self


class Lead(Sampled):
    side: Side
    r: RatioList
    until: Time
