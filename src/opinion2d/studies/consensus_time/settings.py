"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from typing import Self

from pydantic import model_validator

from opinion2d.reading.config_fields import RatioList, Sampled, Sides, Window, need_two


class Ratios(Sampled):
    sides: Sides
    r: RatioList
    fit_r: Window

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_two("r", self.r, "fit_r", self.fit_r)
        return self
