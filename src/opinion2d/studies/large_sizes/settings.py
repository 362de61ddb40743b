"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from functools import partial
from typing import Annotated, Self

from pydantic import model_validator

from opinion2d.errors import InputError
from opinion2d.reading import inputs
from opinion2d.reading.config_fields import Runs, Side, Sizes, Time, real, sorted_set

_ZONES = (1.5, 10)


class LargeSizes(Sizes):
    zone: Annotated[float, real(*_ZONES)]
    roughness: Annotated[float, real(0, 1)]
    lag: Time
    wandering_runs: Runs
    check_side: Side
    check_zones: Annotated[list[float], sorted_set(partial(inputs.real_number, "", limits=_ZONES))]
    direct_side: Side
    direct_runs: Runs

    @model_validator(mode="after")
    def _check(self) -> Self:
        for key, side in (("check_side", self.check_side), ("direct_side", self.direct_side)):
            if side not in self.sides:
                raise InputError(f".{key} = {side}: must be one of sides, {self.sides}")
        return self
