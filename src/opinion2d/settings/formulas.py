"""Arithmetic in a rule file, such as (1 - b) * q. A formula is parsed, and never run as code."""

import ast
import operator
import re
import unicodedata
from collections.abc import Mapping

from opinion2d.core.moves import Probability
from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown

NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")  # but not the e of 1e-3

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⁄": "/", "^": "**"})
# These keep exact fractions small enough to be quick.
_LONGEST, _HIGHEST_POWER, _MOST_BITS = 200, 20, 5000
_FORM = "must be a number, or arithmetic with + - * / and whole powers, as in (1 - b) * q"


def names_in(formula: object) -> set[str]:
    """Return the names of the parameters that a formula uses."""
    return set(NAME.findall(_plain(formula)))


def evaluate(key: str, formula: object, values: Mapping[str, Probability]) -> Probability:
    """Return the exact value of a formula in these parameters. A refusal names it as `key`."""
    number = inputs.number_in(formula)
    if number is not None:
        return Probability.of(inputs.simple_fraction(number))
    try:
        # With _ in front, a name such as lambda is no keyword of Python.
        text = NAME.sub(r"_\g<0>", _plain(formula))
        if len(text) > _LONGEST or "#" in text or not isinstance(formula, str):
            raise InputError(_FORM)
        return _value(ast.parse(text, mode="eval").body, values)
    except InputError as error:
        cause = str(error)
    except (SyntaxError, ValueError):
        cause = _FORM
    except ZeroDivisionError:
        cause = "it divides by 0"
    raise InputError(f"{key} = {shown(formula)}: {cause}")


def _plain(formula: object) -> str:
    text = str(formula).replace("²", "**2").replace("³", "**3")
    return unicodedata.normalize("NFKC", text).translate(_SPELLINGS).strip()


def _value(node: ast.expr, values: Mapping[str, Probability]) -> Probability:
    match node:
        case ast.Constant(int() | float() as written) if inputs.number_in(written) is not None:
            return evaluate("", written, values)
        case ast.Name(name) if name[1:] in values:
            return values[name[1:]]
        case ast.Name(name):
            raise InputError(f"{name[1:]} is no parameter: {inputs.suggestion(name[1:], values)}")
        case ast.UnaryOp(ast.UAdd(), inner):
            return _value(inner, values)
        case ast.UnaryOp(ast.USub(), inner):
            return _value(inner, values) * -1
        case ast.BinOp(left, ast.Pow(), right):
            return _power(_value(left, values), _value(right, values))
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            result: Probability = _OPERATORS[type(sign)](
                _value(left, values), _value(right, values)
            )
            return result
    raise InputError(_FORM)


def _power(base: Probability, exponent: Probability) -> Probability:
    power = exponent.value
    if power.denominator != 1 or abs(power) > _HIGHEST_POWER:
        raise InputError(f"a power must be a whole number, up to {_HIGHEST_POWER}")
    parts = (*base.value.as_integer_ratio(), *base.generic.as_integer_ratio())
    if abs(power) * max(part.bit_length() for part in parts) > _MOST_BITS:
        raise InputError("its powers are too high")
    return base ** int(power)
