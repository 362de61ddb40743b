"""Numbers as people write them are read rightly, or refused."""

import numpy as np
import pytest

from opinion2d import InputError
from opinion2d.settings import inputs

pytestmark = pytest.mark.quick
DOUBTFUL = ["10⁴", "10₂", "1½", "①", "1,000", "1 000", "1'000", "10.000", "1.500", "1.000.000"]


@pytest.mark.parametrize("written", ["1e4", "10_000", "10000.0", "10000.000", "１００００", 1e4])
def test_ten_thousand(written):
    assert inputs.whole_number("runs", written, inputs.RUNS) == 10_000
    assert inputs.times("times", written) == [10_000]


@pytest.mark.parametrize("written", DOUBTFUL)
def test_a_doubtful_count_or_time_is_refused(written):
    with pytest.raises(InputError, match=f"^runs = {written}: "):
        inputs.whole_number("runs", written, inputs.RUNS)
    with pytest.raises(InputError, match=f"^max_time = {written}: "):
        inputs.real_number("max_time", written, inputs.TIMES)
    with pytest.raises(InputError, match=f"^times = {written}: "):
        inputs.times("times", written)


def test_a_ratio_may_have_three_decimals():
    assert inputs.ratio("r", "1.000") == 1 and inputs.ratio("r", "2.500") == 2.5


@pytest.mark.parametrize(
    ("written", "times"),
    [
        ("0,1,10", [0, 1, 10]),
        ("0,100,200", [0, 100, 200]),
        ("10,100,1000", [10, 100, 1000]),
        ("100,200,300", [100, 200, 300]),
        ("1, 500", [1, 500]),
        ("[0.125,250]", [0.125, 250]),
        ("1,0.05", [1, 0.05]),
        ("1.125; 1 / 2", [1.125, 0.5]),
        ("0:1000:500", [0, 500, 1000]),
        (np.array([1.5, 100]), [1.5, 100]),
    ],
    ids=str,
)
def test_lists_of_times(written, times):
    assert inputs.times("times", written) == times


@pytest.mark.parametrize(
    "written",
    ["1,500", "0:2,500", "0:1,000:100", "1,500,000", "1,500, 2,500", "0,5; 1,5", ["1", "000"]],
    ids=str,
)
def test_a_comma_that_may_belong_to_a_number_is_refused(written):
    with pytest.raises(InputError, match=r"^times = "):
        inputs.times("times", written)


def test_sides_are_split_at_commas():
    assert inputs.split("sides", "64,128") == ["64", "128"]
    with pytest.raises(InputError, match="thousands"):
        inputs.split("sides", "4,096")
