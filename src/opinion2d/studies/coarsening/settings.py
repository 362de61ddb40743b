"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from typing import Self

from pydantic import model_validator

from opinion2d.reading.config_fields import RatioList, Sampled, Side, Time, Window, need_reach


class Coarsening(Sampled):
    side: Side
    until: Time
    fit_times: Window

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_reach(self.until, "fit_times", self.fit_times[1])
        return self


class Polarization(Sampled):
    side: Side
    r: RatioList
    until: Time
    time: Time

    @model_validator(mode="after")
    def _check(self) -> Self:
        need_reach(self.until, "time", self.time)
        return self
