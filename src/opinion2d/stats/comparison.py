"""Compares one run's claims with those of the published run."""

import numpy as np
import pandas as pd

from opinion2d.stats.wording import REJECTED_BELOW

_SIGMAS = 3  # with 2, a couple of the claims would disagree by chance in every run
_SAME = 1e-8  # tables hold ten digits, and libraries differ in the last ones


def compare(own: pd.DataFrame, published: pd.DataFrame, same_seed: bool) -> pd.DataFrame:
    """Return a row for each claim, which says whether the two runs agree within their errors.

    Values that were measured in other windows, or at other sizes or r, are "not comparable".
    """
    both = own.merge(published, on="id", suffixes=("", "_published")).fillna(
        {"window": "", "window_published": ""}
    )
    difference = both["value"] - both["value_published"]
    sigmas = difference / np.hypot(both["error"], both["error_published"])
    alike = (both["window"] == both["window_published"]) & np.isfinite(sigmas)
    for condition in ("side", "r"):
        alike &= np.isclose(both[condition], both[f"{condition}_published"], atol=0)
    identical = np.isclose(
        both["value"], both["value_published"], rtol=_SAME, atol=0, equal_nan=True
    )
    kept = ["id", "value", "error", "value_published", "error_published"]
    return both[kept].assign(
        poor_fit=np.where(both["p_value"] < REJECTED_BELOW, "yes", "no"),
        sigmas=sigmas,
        agreement=np.select(
            [~alike, sigmas.abs() <= _SIGMAS], ["not comparable", "agrees"], "disagrees"
        ),
        identical=np.where(identical, "yes", "no") if same_seed else "other seed",
    )


def headline(compared: pd.DataFrame) -> str:
    """Sum up the table of `compare` in one sentence."""
    counts = compared["agreement"].value_counts()
    identical = f"{(compared['identical'] == 'yes').sum()} are identical"
    if (compared["identical"] == "other seed").all():
        identical = "the seed differs, so none need be identical"
    return (
        f"Of {len(compared)} claims, {counts.get('agrees', 0)} agree with the published run within "
        f"{_SIGMAS} standard errors, {counts.get('disagrees', 0)} disagree, and "
        f"{counts.get('not comparable', 0)} were measured at other sizes or r; {identical}."
    )
