"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from typing import Annotated

from opinion2d.reading.config_fields import Sampled, Sides, SizeFit, whole


class Survival(Sampled):
    sides: Sides


class Scaling(SizeFit):
    extra_runs: Annotated[int, whole(1, 100)] = 1
