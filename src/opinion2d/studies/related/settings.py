"""The study's sections of the config. config.yaml holds the values, and says what each means."""

from typing import Annotated

from opinion2d.reading import inputs
from opinion2d.reading.config_fields import Runs, Side, Sides, Sizes, Time, Window, sorted_set

_RELATED = [name for name in inputs.MODEL_NAMES if name != "m-model"]
_Models = Annotated[list[str], sorted_set(lambda name: inputs.choice("", name, _RELATED))]


class Related(Sizes):
    models: _Models
    further_models: _Models
    further_sides: Sides
    stripe_runs: Runs
    lag: Time
    coarsening_side: Side
    coarsening_runs: Runs
    fit_times: Window
