"""The check of the config's section `sweeps`."""

import re
from dataclasses import fields
from typing import Annotated, Any

from pydantic import PlainValidator

from opinion2d.errors import InputError
from opinion2d.reading import inputs
from opinion2d.reading.config_file import as_text
from opinion2d.reading.inputs import shown
from opinion2d.shards.request import Request

SWEEP_NAME = r"\w[\w.-]*"


def _sweeps(given: object) -> dict[str, dict[str, Any]] | None:
    """Only the names and keys. The values may name files, which are read when a sweep is run."""
    keys = [*(field.name for field in fields(Request)), "times"]
    if not given:
        return None
    if not isinstance(given, dict):
        raise InputError(f" = {shown(given)}: must hold sweeps by name")
    for name, sweep in (sweeps := as_text(given)).items():
        if not re.fullmatch(SWEEP_NAME, name):
            raise InputError(f".{shown(name)}: a name may hold letters, digits, '_', '-' and '.'")
        if not isinstance(sweep, dict):
            raise InputError(f".{name} = {shown(sweep)}: must hold arguments of simulate")
        for key, value in sweep.items():
            if key not in keys:
                nearest = inputs.nearest(key, keys)
                raise InputError(
                    f".{name} has the unknown key {shown(key)}: the nearest is {nearest}"
                )
            if value == []:
                raise InputError(f".{name}.{key} is empty: give at least one value")
    return dict(sweeps)


Sweeps = Annotated[dict[str, dict[str, Any]] | None, PlainValidator(_sweeps)]
