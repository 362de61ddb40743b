"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from functools import partial
from typing import Annotated, Self

from pydantic import model_validator

from opinion2d.errors import InputError
from opinion2d.reading import inputs
from opinion2d.reading.config_fields import Sampled, Time, need_several, sorted_set, whole


class Networks(Sampled):
    nodes: Annotated[int, whole(*inputs.NODES)]
    degrees: Annotated[list[int], sorted_set(partial(inputs.whole_number, "", limits=(4, 1000)))]
    rewiring: Annotated[list[float], sorted_set(partial(inputs.real_number, "", limits=(1e-6, 1)))]
    extremes: Annotated[
        list[int], sorted_set(partial(inputs.whole_number, "", limits=inputs.EXTREMES))
    ]
    time: Time

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_several("degrees", self.degrees)
        most = min(self.nodes - 1, 2 * inputs.MOST_EDGES // self.nodes)
        if any(degree % 2 or degree > most for degree in self.degrees):
            raise InputError(f".degrees = {self.degrees}: each must be even, and at most {most}")
        return self
