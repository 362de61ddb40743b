"""The check of the config's section `sweeps`."""

import re
from typing import Any

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.config_file import as_text
from opinion2d.settings.inputs import shown
from opinion2d.toolkit.arguments import DEFAULTS

SWEEP_NAME = r"\w[\w.-]*"
_KEYS = (*DEFAULTS, "times", "stationary", "plot")
_PLOT_KEYS = ("x", "y", "xlabel", "ylabel", "xscale", "yscale")


def checked(given: object) -> dict[str, dict[str, Any]] | None:
    """Check the names and keys. The values may name files, which are read when a sweep is run."""
    if not given:
        return None
    if not isinstance(given, dict):
        raise InputError(f" = {shown(given)}: must hold sweeps by name")
    sweeps: dict[str, Any] = as_text(given)
    for name, sweep in sweeps.items():
        if not re.fullmatch(SWEEP_NAME, name):
            raise InputError(f".{shown(name)}: a name may hold letters, digits, '_', '-' and '.'")
        if name.casefold().endswith(".fits"):
            raise InputError(f".{name}: a name may not end in .fits, as the table of fits does")
        if not isinstance(sweep, dict):
            raise InputError(f".{name} = {shown(sweep)}: must hold arguments of simulate")
        for key, value in sweep.items():
            _check(name, key, value)
    return sweeps


def _check(name: str, key: str, value: object) -> None:
    if key not in _KEYS:
        advice = inputs.suggestion(key, _KEYS)
        raise InputError(f".{name} has the unknown key {shown(key)}: {advice}")
    if value == [] or (key == "parameters" and isinstance(value, dict) and [] in value.values()):
        raise InputError(f".{name}.{key} is empty: give at least one value")
    if key == "plot" and value:
        _check_plot(f".{name}.plot", value)


def _check_plot(key: str, plot: object) -> None:
    if not (isinstance(plot, dict) and all(isinstance(text, str) for text in plot.values())):
        raise InputError(f"{key} = {shown(plot)}: must be written like {{x: side, y: winner_2}}")
    for option, text in plot.items():
        if option not in _PLOT_KEYS:
            advice = inputs.suggestion(option, _PLOT_KEYS)
            raise InputError(f"{key} has the unknown key {shown(option)}: {advice}")
        if option.endswith("scale"):
            plot[option] = inputs.choice(f"{key}.{option}", text, ("linear", "log"))
