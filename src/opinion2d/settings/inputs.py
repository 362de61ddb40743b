"""Reading values as people write them, for the config, the command line and Python alike."""

import difflib
import re
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from opinion2d.errors import InputError

SIDES = (3, 2000)
RUNS = (1, 10_000_000)
SEEDS = (0, 2**64 - 1)
CORES = (1, 100_000)
RATIOS = (1e-9, 1e6)
EXTREMES = (1, 20)  # M
STATES = (2, 15)  # of a user's own rule
NODES = (3, 1_000_000)
COMPLETE_NODES = (2, 1_000_000_000)
MOST_EDGES = 5_000_000
MOST_GRAPHS = 10_000  # to average over
TIMES = (1e-9, 1e12)
MOST_TIMES = 100_000  # in a series
MODEL_NAMES = (
    "m-model",
    "voter",
    "bilinguals",
    "confident-voter",
    "confident-voter-extremal",
    "intermediate-voter",
    "majority",
    "ising",
)
ENGINE_NAMES = ("auto", "reference", "sliced", "events")
START_NAMES = ("random", "stripes")

_POINT_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d\d0")  # as in 10.000 or 1.500
_COMMA_OR_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,/eE])")  # as in 1,500
_GROUP_OF_THOUSANDS = re.compile(r"(?<![\d.])[1-9]\d{0,2},0\d\d")  # 000 is no item of a list


def shown(value: object) -> str:
    """Return a user's value for a message: short, and on one line."""
    if isinstance(value, int) and value.bit_length() > 256:
        return f"{Decimal(value):.3e}"
    text = str(value)
    text = text if text.isprintable() and text.strip() else repr(text)
    return text if len(text) <= 60 else text[:57] + "..."


def number_in(value: object) -> Fraction | None:
    """Return the exact value of 20, 20.0, 1e4, 10_000 or 1/3; None for anything else."""
    text = shown(value) if isinstance(value, int) else str(value).replace("\N{MINUS SIGN}", "-")
    try:
        parts = [Decimal(part) for part in text.split("/", 1)]
    except InvalidOperation:
        return None
    # A huge exponent would take minutes to expand.
    if not all(part.is_finite() and abs(part.adjusted()) < 400 for part in parts):
        return None
    if len(parts) == 1:
        return Fraction(parts[0])
    return Fraction(parts[0]) / Fraction(parts[1]) if parts[1] else None


def _refusal(key: str, value: object, wanted: str) -> InputError:
    return InputError(f"{key} = {shown(value)}: must be {wanted}")


def _bad_number(key: str, value: object, wanted: str) -> InputError:
    if re.search(r"\d,\d", shown(value)):
        wanted += " (no commas: write 10000 or 0.5)"
    elif not shown(value).isascii():
        wanted += " (in plain digits, as in 1e4 or 1/2)"
    return _refusal(key, value, wanted)


def _refuse_thousands(key: str, value: object) -> None:
    """Refuse 10.000, which is ten thousand in much of the world."""
    if isinstance(value, str) and _POINT_OR_THOUSANDS.fullmatch(text := value.strip()):
        meanings = f"{float(text):g} or {text.replace('.', '')}"
        raise InputError(f"{key} = {text}: may mean {meanings}; write one of these")


def whole_number(key: str, value: object, limits: tuple[int, int]) -> int:
    """Return a whole number within the limits, both included, or refuse it under the name `key`."""
    _refuse_thousands(key, value)
    number = number_in(value)
    if number is None or number.denominator != 1 or not limits[0] <= number <= limits[1]:
        raise _bad_number(key, value, f"a whole number from {limits[0]} to {limits[1]}")
    return int(number)


def real_number(key: str, value: object, limits: tuple[float, float]) -> float:
    """Return a number within the limits, both included, or refuse it under the name `key`."""
    if limits[1] >= TIMES[1]:  # times and odds run to thousands, but a rate of 1.000 is 1
        _refuse_thousands(key, value)
    number = number_in(value)
    if number is None or abs(number) > 1e300 or not limits[0] <= float(number) <= limits[1]:
        raise _bad_number(key, value, f"a number or fraction from {limits[0]:g} to {limits[1]:g}")
    return float(number)


def ratio(key: str, value: object) -> Fraction:
    """Return r as a simple fraction of the same float value, so that 1/3 and "1/3" are one."""
    return simple_fraction(real_number(key, value, RATIOS))


def simple_fraction(number: float | Fraction) -> Fraction:
    """Return a fraction with a small denominator and the same float value, such as 1/3 or 1/10."""
    if not -1e300 < number < 1e300:
        return Fraction(number)
    denominator = 1
    while float(Fraction(number).limit_denominator(denominator)) != float(number):
        denominator *= 10
    return Fraction(number).limit_denominator(denominator)


def sides(key: str, value: object) -> tuple[int, int]:
    """Return the rows and columns of a lattice, from 40, "40x80" or (40, 80)."""
    parts = items(value) if not isinstance(value, str) else re.split(r"[xX*×]", value)
    if len(parts) not in (1, 2):
        raise _refusal(key, value, "a number, or rows and columns as in 40x80")
    return whole_number(key, parts[0], SIDES), whole_number(key, parts[-1], SIDES)


def items(value: Any) -> list[Any]:
    """Return the items of a list, or one value in a list of its own."""
    is_one = isinstance(value, str) or not isinstance(value, Iterable)
    return [value] if is_one or getattr(value, "shape", None) == () else list(value)


def split(key: str, value: object) -> list[Any]:
    """Return the numbers of a list, or of text such as "64,128" or "1 / 3; 1", still unread."""
    found = items(value)
    if isinstance(value, str):
        if re.search(r"\d,\d", value) and re.search(r"[\d,][\s;]+\d", value):  # as in 0,5; 1,5
            raise _bad_number(key, value, "numbers with the same separator throughout")
        found = re.findall(r"[^\s,;()\[\]]+", re.sub(r"\s*([:/])\s*", r"\1", value))
    if _GROUP_OF_THOUSANDS.search(",".join(map(str, found))):
        raise _refusal(key, value, "written with no separator of thousands, as in 10000")
    return found


def times(key: str, value: object) -> list[float]:
    """Return the times in a number, a list, or text such as "0, 1, 10" or "0:100:5" (with 100)."""
    given = split(key, value)
    if isinstance(value, str) and (doubt := _COMMA_OR_THOUSANDS.search(value)):
        one, two = doubt[0].replace(",", ""), doubt[0].replace(",", ", ")
        raise InputError(f'{key} = {shown(value)}: write {one} for one time, or "{two}" for two')
    found: list[float] = []
    for item in given:
        ends = [real_number(key, end, (0, TIMES[1])) for end in str(item).split(":")]
        if len(ends) > 1:
            first, last, step = (Fraction(repr(end)) for end in [*ends, 1][:3])
            if len(ends) > 3 or not step or last < first:
                raise _refusal(key, item, "written first:last:step, as in 0:100:5")
            count = min(MOST_TIMES, (last - first) // step) + 1
            ends = [float(first + n * step) for n in range(count)]
        found += ends
        if len(found) > MOST_TIMES:
            raise InputError(f"{key}: give at most {MOST_TIMES} times")
    if not found:
        raise InputError(f"{key} is empty: give at least one")
    return found


def choice(key: str, value: object, names: Iterable[str]) -> str:
    """Return the one of `names` that the value spells, whatever its case."""
    by_folded = {name.casefold(): name for name in names}
    found = by_folded.get(str(value).strip().casefold())
    if found is None:
        raise _refusal(key, value, "one of " + ", ".join(by_folded.values()))
    return found


def model_name(given: object) -> str:
    """Return the name of a built-in model as we spell it. Any other text stays as it is."""
    name = str(given).strip().casefold().replace("_", "-")
    return name if name in MODEL_NAMES else str(given)


def flag(key: str, value: object) -> bool:
    """Return the truth of True, yes or on, and of False, no or off."""
    yes, no = ("true", "yes", "on", "1"), ("false", "no", "off", "0")
    return value is not None and choice(key, value, yes + no) in yes


def counted(amount: int, noun: str) -> str:
    """Return "1 node" or "2 nodes"."""
    return f"{amount} {noun}" if amount == 1 else f"{amount} {noun}s"


def summary_line(name: str, value: object) -> str:
    """Return a line of the summary that a command prints, with its value from column 21 on."""
    return f"{name:<19} {value}"


def suggestion(word: str, names: Iterable[str], prefix: str = "") -> str:
    """Return advice on a mistyped name: the nearest valid one if it is near, or else all."""
    valid = {name.casefold(): name for name in names}
    folded = word.casefold()
    near = difflib.get_close_matches(folded, valid, n=1, cutoff=0.7)
    near = near or [name for name in valid if len(folded) > 2 and folded in name]
    if near:
        return f"the nearest is {prefix}{valid[near[0]]}"
    return "it may be " + (", ".join(name for name in valid.values() if "." not in name) or "none")
