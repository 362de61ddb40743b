"""Writes numbers as text, with the digits that their errors support."""

import math
from typing import Any

REJECTED_BELOW = 0.01  # the p-value below which its χ² rejects a fit
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def with_error(value: float, error: float) -> str:
    """Return text like "1286 ± 5". The error keeps one digit, or two if it starts with 1 or 2."""
    if not math.isfinite(value):
        return "n/a"
    if not (math.isfinite(error) and error > 0):
        return f"{value:.6g}".replace("-", "−")
    if abs(value) >= 1e6 and error >= 1e3:
        power = math.floor(math.log10(abs(value)))
        raised = str(power).translate(_SUPERSCRIPTS)
        return f"({with_error(value / 10**power, error / 10**power)}) × 10{raised}"
    decimals = -math.floor(math.log10(error / 3))
    value, error = round(value, decimals) + 0.0, round(error, decimals)
    return f"{value:.{max(decimals, 0)}f} ± {error:.{max(decimals, 0)}f}".replace("-", "−")


def fit_text(fit: Any) -> str:
    """Return a fitted number with its statistical error, and say so if χ² rejects the fit.

    `fit` is a row with the columns `value`, `error`, `chi2`, `freedom` and `p_value`.
    The text is like "1.71 ± 0.05", or "0.991 ± 0.016 (poor fit: χ² = 107/2)".
    """
    text = with_error(fit["value"], fit["error"])
    if fit["p_value"] < REJECTED_BELOW:
        text += f" (poor fit: χ² = {fit['chi2']:.0f}/{fit['freedom']:.0f})"
    return text


def as_range(least: float, greatest: float, error: float) -> str:
    """Return text like "1.64 to 1.72", or "" if both ends read the same.

    It has three digits, or as many as `with_error` gives a value with this error if that is fewer.
    """
    largest = max(abs(least), abs(greatest))
    if not (math.isfinite(least + greatest + error) and largest > 0 and error > 0):
        return ""
    decimals = max(0, min(2 - math.floor(math.log10(largest)), -math.floor(math.log10(error / 3))))
    low, high = (f"{end:.{decimals}f}".replace("-", "−") for end in (least, greatest))
    return "" if low == high else f"{low} to {high}"


def rough(number: float) -> str:
    """Return a positive number as text, to the digits that `with_error` keeps of an error."""
    if not (math.isfinite(number) and number > 0):
        return "0" if number == 0 else ""
    return f"{number:.{max(0, -math.floor(math.log10(number / 3)))}f}"
