"""Turn what the user gives as a model, by name, file or dict, into a Model."""

import os
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from opinion2d.core.model import EXTREME, M_MODEL, Model
from opinion2d.core.models import built_in
from opinion2d.errors import InputError
from opinion2d.settings import inputs, rule_file, traits
from opinion2d.settings.inputs import shown
from opinion2d.settings.rule_file import Rule

USUAL_R = Fraction(1, 3)


def read(given: object, r: object, extreme: object, parameters: object = None) -> Model:
    """Return a built-in model or that of a rule file, at these values of r, M and `parameters`."""
    return read_rule(given, r, extreme, parameters).model


def read_rule(
    given: object, r: object, extreme: object, parameters: object, usual_r: Fraction = USUAL_R
) -> Rule:
    """Return the model of `read`, with what else its file says.

    An r or M that is not the usual one, and that the model does not use, is refused.
    """
    ratio, most = inputs.ratio("r", r), inputs.whole_number("M", extreme, inputs.EXTREMES)
    if isinstance(parameters, Mapping) and not parameters:
        parameters = None
    name = inputs.model_name(given)
    if name in inputs.MODEL_NAMES:
        if parameters is not None:
            raise InputError(f"parameters are for a rule file: the model {name} has none")
        rule, user = Rule(built_in(name, ratio, most), name == M_MODEL), f"the model {name}"
    else:
        rule, user = rule_file.read(_source(given), ratio, parameters), "this rule"
        rule = rule._replace(model=_built_in_if_equal(rule.model, ratio))

    if ratio != usual_r and not rule.uses_r:
        raise InputError(f"r = {shown(r)} has no effect, since {user} does not use r: leave it out")
    if most != EXTREME and (rule.model.names or rule.model.extreme != most):
        raise InputError(f"M = {most} has no effect, since {user} does not use M: leave it out")
    return rule


def settings_of(given: object) -> set[str]:
    """Return what a model depends on, among "r", "M" and the names of a rule's parameters."""
    name = inputs.model_name(given)
    if name in inputs.MODEL_NAMES:
        return {M_MODEL: {"r", "M"}, "intermediate-voter": {"M"}}.get(name, set())
    return rule_file.settings_of(_source(given))


def _source(given: object) -> rule_file.Source:
    if isinstance(given, Mapping):
        return given
    path = Path(str(given)).expanduser()
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file fails on an overlong name)
        names = ", ".join(inputs.MODEL_NAMES)
        raise InputError(f"model = {shown(given)}: no such file, and none of {names}")
    return path


def _built_in_if_equal(model: Model, r: Fraction) -> Model:
    """Return the built-in model that has the same rule, if there is one: it may run faster."""
    if model.names or model.spontaneous:
        return model
    for name in inputs.MODEL_NAMES:
        known = built_in(name, r, model.extreme)
        is_alike = (known.update, known.opinions) == (model.update, model.opinions)
        if is_alike and traits.probabilities(known) == traits.probabilities(model):
            return replace(known, odds=model.odds, max_time=model.max_time)
    return model
