"""`predict`, against direct runs, and the models that it must refuse."""

from pathlib import Path

import pandas as pd
import pytest
import yaml
from bounds import assert_mean
from typer.testing import CliRunner

import opinion2d
from opinion2d import InputError, predict
from opinion2d.stats.wording import with_error
from opinion2d.toolkit.cli import app

EXAMPLES = Path(__file__).parents[2] / "examples"
TIMES = ["breaking_time", "consensus_time"]


def backfire(change=lambda rules: rules):
    rule = yaml.safe_load((EXAMPLES / "backfire.yaml").read_text())
    return rule | {"rules": change(rule["rules"])}


def with_undecided(chance):
    """The paper's rule, and 1% of undecided nodes, whom an extremist wins over with this chance."""
    won_over = [{"from": [2 * s, 0], "to": [2 * s, s], "probability": chance} for s in (1, -1)]
    return backfire(lambda rules: rules + (won_over if chance else [])) | {
        "opinions": [-2, -1, 0, 1, 2],
        "parameters": {"b": 0},
        "start": {-2: 25, -1: 25, 0: 1, 1: 25, 2: 25},
    }


@pytest.fixture(scope="module")
def predicted():
    with pytest.warns(UserWarning, match="sides up to 8 have no room"):
        return predict("1e6,24,8,24", r=0.05, runs=1000).set_index("side")


@pytest.mark.slow
@pytest.mark.parametrize(("start", "time"), list(zip(["stripes", "random"], TIMES, strict=True)))
def test_predictions_agree_with_direct_runs(predicted, start, time):
    runs = opinion2d.simulate(24, r=0.05, runs=1000, start=start)
    value, error = predicted.loc[24, [time, f"{time}_error"]]
    assert_mean(runs[time], value, error)
    assert error < 0.15 * value


@pytest.mark.slow
def test_each_side_has_one_row_and_a_cramped_one_no_numbers(predicted):
    assert list(predicted.index) == [8, 24, 10**6]
    assert list(predicted) == [f"{time}{end}" for time in TIMES for end in ("", "_error")]
    assert predicted.loc[8].isna().all()
    limit = 1e18 / (16 * predicted.attrs["measured"]["d"])
    assert predicted.loc[10**6, "breaking_time"] == pytest.approx(limit, rel=0.01)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"model": "voter"}, "no surface tension"),
        ({"model": "ising"}, "stripes are frozen"),
        ({"model": EXAMPLES / "cyclic.yaml"}, "only `opinions` have the two sides"),
        ({"model": backfire(lambda rules: rules[1:])}, "favours one sign"),
        ({"model": backfire() | {"start": {2: 3, -2: 1}}}, "favours one sign"),
        (
            {"model": backfire(lambda rules: [*rules, {"from": 2, "to": 1, "probability": 0.1}])},
            "changes nodes even where",
        ),
        ({"model": backfire() | {"counts": {2: 3}}}, "has `counts`"),
        ({"r": 0.001, "runs": 500}, "surface tension is too weak"),
    ],
)
def test_a_model_outside_the_theory_is_refused_with_the_reason(arguments, reason):
    with pytest.raises(InputError, match=reason):
        predict(64, **arguments)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"model": with_undecided(1e-5)}, "direct runs last more than twice as long"),
        ({"model": with_undecided(0)}, "of the runs freeze"),
        ({"r": 0.01}, r"at L = 32 .* but direct runs give 1[78]\d\d ±"),
    ],
)
def test_a_prediction_that_direct_runs_contradict_is_refused(arguments, reason):
    with pytest.raises(InputError, match=reason):
        predict(32, runs=1000, **arguments)


@pytest.mark.slow
def test_the_check_is_made_at_the_smallest_side_with_a_prediction(predicted):
    assert predicted.attrs["measured"]["checked_side"] == 24


@pytest.mark.parametrize("sides", [[], " ", [64, 2], "64x128", 32.5, None, 1e10])
def test_bad_sides_are_refused(sides):
    with pytest.raises(InputError, match="side"):
        predict(sides)


@pytest.mark.slow
def test_the_command_prints_and_writes_the_table_of_the_call(predicted, tmp_path):
    """With b = 0, the rule file holds the paper's model."""
    out = tmp_path / "times.csv"
    rule = ["--model", str(EXAMPLES / "backfire.yaml"), "--parameters", "b=0"]
    options = ["--sides", "24", "--r", "0.05", "--runs", "1000", "--out", str(out)]
    result = CliRunner().invoke(app, ["predict", *rule, *options])
    row = predicted.loc[24]
    assert with_error(row["breaking_time"], row["breaking_time_error"]) in result.stdout
    assert pd.read_csv(out, index_col="side").loc[24].to_dict() == pytest.approx(row.to_dict())
