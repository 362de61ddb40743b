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
        _check_keys(f".{name}", sweep, _KEYS)
        for key, value in sweep.items():
            lists = value.values() if key == "parameters" and isinstance(value, dict) else [value]
            if [] in lists:
                raise InputError(f".{name}.{key} is empty: give at least one value")
        if sweep.get("plot"):
            _check_plot(f".{name}.plot", sweep["plot"])
    return sweeps


def _check_keys(where: str, given: dict[str, Any], known: tuple[str, ...]) -> None:
    for key in given:
        if key not in known:
            advice = inputs.suggestion(key, known)
            raise InputError(f"{where} has the unknown key {shown(key)}: {advice}")


def _check_plot(where: str, plot: object) -> None:
    if not (isinstance(plot, dict) and all(isinstance(text, str) for text in plot.values())):
        raise InputError(f"{where} = {shown(plot)}: must be written like {{x: side, y: winner_2}}")
    _check_keys(where, plot, _PLOT_KEYS)
    for key in plot.keys() & {"xscale", "yscale"}:
        plot[key] = inputs.choice(f"{where}.{key}", plot[key], ("linear", "log"))
