"""From what the user gives as a model, by name, file or dict."""

import os
import warnings
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

from opinion2d.core.model import Model
from opinion2d.core.models import built_in
from opinion2d.core.rule import EXTREME
from opinion2d.errors import InputError
from opinion2d.reading import inputs, rule_file
from opinion2d.reading.inputs import shown

USUAL_R = Fraction(1, 3)


def read(given: object, r: object, extreme: object, usual_r: Fraction = USUAL_R) -> Model:
    """Warns of an r or M that is not the usual one, and that the model does not use."""
    ratio, most = inputs.ratio("r", r), inputs.whole_number("M", extreme, inputs.EXTREMES)
    name = str(given).strip().casefold().replace("_", "-")
    if isinstance(given, Mapping):
        model = rule_file.read(given, ratio)
    elif name in inputs.MODEL_NAMES:
        model = built_in(name, ratio, most)
    elif os.path.isfile(path := Path(str(given)).expanduser()):  # noqa: PTH113 (an overlong name)
        model = rule_file.read(path, ratio)
    else:
        names = ", ".join(inputs.MODEL_NAMES)
        raise InputError(f"model = {shown(given)}: no such file, and none of {names}")

    chances = [one.probability for one in model.moves] + [
        one.probability for one in model.spontaneous
    ]
    unused = {
        f"r = {shown(r)}": ratio != usual_r and all(one.value == one.generic for one in chances),
        f"M = {most}": most != EXTREME and (bool(model.names) or model.extreme != most),
    }
    for value in filter(unused.get, unused):
        user = "this rule" if model.names else f"the model {model.name}"
        warnings.warn(f"{value} has no effect: {user} does not use it", stacklevel=2)
    return model
