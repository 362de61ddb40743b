"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from functools import partial
from typing import Annotated

from opinion2d.reading import inputs
from opinion2d.reading.config_fields import Sampled, Sides, real, sorted_set


class StripeFraction(Sampled):
    sides: Sides
    time: Annotated[float, real(1e-3, 10)]


class Tori(StripeFraction):
    aspects: Annotated[list[int], sorted_set(partial(inputs.whole_number, "", limits=(1, 8)))]
