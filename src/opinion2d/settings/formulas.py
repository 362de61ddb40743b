"""Arithmetic in a rule file, such as (1 - b) * q. A formula is parsed, and never run as code."""

import ast
import operator
import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction

from opinion2d.errors import InputError
from opinion2d.probability import Probability
from opinion2d.settings import inputs
from opinion2d.settings.inputs import shown

NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")  # but not the e of 1e-3

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "^": "**"})
_RAISED, _FRACTION = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+"), re.compile("[¼-¾⅐-⅞]")
# 0·5 may be a half, and 10-4 is what is left of 10⁻⁴ when it is copied from a PDF file.
_MISLEADING = re.compile(r"\d·(?!10[⁺⁻⁰¹²³⁴-⁹^])\d|(?<![\w.])10[-−–]\d")
# These keep exact fractions small enough to be quick.
_LONGEST, _HIGHEST_POWER, _MOST_BITS = 200, 20, 5000
_FORM = "must be a number, or arithmetic with + - * / and whole powers, as in (1 - b) * q"


def names_in(formula: object) -> set[str]:
    """Return the names of the parameters that a formula uses."""
    return set(NAME.findall(_plain(formula)))


def probability(formula: str, values: Mapping[str, Probability], most: Fraction) -> Probability:
    """Return the exact value of a formula in these parameters, which must lie from 0 to `most`."""
    try:
        result = _evaluate(formula, values)
        if 0 <= result.value <= most:
            return result
        size = f"{float(result.value):g}" if abs(result.value) < 1e300 else "so large"
        cause = f"must be from 0 to {round(most)}, not {size}"
    except InputError as error:
        cause = str(error)
    except (SyntaxError, ValueError):
        cause = _FORM
    except ZeroDivisionError:
        cause = "it divides by 0"
    raise InputError(f"probability = {shown(formula)}: {cause}")


def _evaluate(formula: str, values: Mapping[str, Probability]) -> Probability:
    number = inputs.number_in(formula)
    if number is not None:
        return Probability.of(inputs.simple_fraction(number))
    if _MISLEADING.search(formula):
        raise InputError("it can be read in two ways; write numbers like 0.5 or 1e-4")
    text = NAME.sub(r"_\g<0>", _plain(formula))  # so that lambda is no keyword of Python
    if len(text) > _LONGEST or "#" in text:
        raise InputError(_FORM)
    return _value(ast.parse(text, mode="eval").body, values)


def _plain(formula: object) -> str:
    """Return a formula in the signs of Python: 10⁻⁴ becomes 10**(-4), and ½ becomes (1/2)."""
    text = _RAISED.sub(lambda power: f"**({plain_name(power[0])})", str(formula))
    text = _FRACTION.sub(lambda part: f"({plain_name(part[0]).replace('⁄', '/')})", text)
    return NAME.sub(lambda name: plain_name(name[0]), text).translate(_SPELLINGS).strip()


def plain_name(name: str) -> str:
    """Return the one spelling of a parameter's name, so that b₁ is b1."""
    return unicodedata.normalize("NFKC", name)


def _value(node: ast.expr, values: Mapping[str, Probability]) -> Probability:
    match node:
        case ast.Constant(int() | float() as written) if inputs.number_in(written) is not None:
            return _evaluate(str(written), values)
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
