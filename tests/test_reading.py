"""Users' rules."""

import pytest
from commands import ROOT

import opinion2d
from opinion2d import InputError


def test_the_examples_run():
    table = opinion2d.simulate(
        graph=ROOT / "examples/friends.csv", model=ROOT / "examples/cyclic.yaml"
    )
    assert set(table["winner"]) == {"rock", "paper", "scissors"}


def rule_file(folder, rules, more=""):
    (path := folder / "rule.yaml").write_text(f"states: [a, b]\nrules: [{rules}]\n{more}")
    return path


@pytest.mark.parametrize("where", [{"side": 4}, {"graph": "complete:10"}], ids=str)
def test_a_rule_that_never_absorbs_meets_its_time_limit(tmp_path, where):
    path = rule_file(tmp_path, "{from: [a, b], to: [b, a]}", "max_time: 20\nstart: {a: 1, b: 1}")
    table = opinion2d.simulate(model=path, runs=20, **where).query("outcome != 'consensus'")
    assert set(table["outcome"]) == {"time limit"} and set(table["end_time"]) == {20}


def test_a_rule_can_freeze_without_agreement(tmp_path):
    path = rule_file(tmp_path, "{from: [a, a], to: [a, b], probability: p/2}", "start: {a: 1}")
    table = opinion2d.simulate(4, model=path, runs=20)
    assert set(table["outcome"]) == {"frozen"} and (table["end_time"] > 0).all()


@pytest.mark.parametrize(
    ("rules", "more", "message"),
    [
        ("{from: [a, c], to: [a, a]}", "", "rule 1: from = .*two of a, b"),
        ("{from: [a, b], to: [a, a], probability: 2}", "", "probability = 2"),
        ("{from: [a, b], to: [a, a]}, {from: [a, b], to: [b, b]}", "", "add up to 2"),
        ("{from: [a, b], to: [a, a], prob: 1}", "", "nearest is probability"),
        ("{from: [a, b]}", "", "lacks the key to"),
        ("", "", "rules must list"),
        ("{from: [a, b], to: [a, a]}", "max_time: -1", "max_time = -1"),
        ("{from: [a, b], to: [a, a]}", "start: {a: 0}", "odds above 0"),
    ],
)
def test_bad_rule_files(tmp_path, rules, more, message):
    with pytest.raises(InputError, match=message):
        opinion2d.simulate(4, model=rule_file(tmp_path, rules, more))


def test_a_state_cannot_be_a_spreadsheet_formula(tmp_path):
    (path := tmp_path / "rule.yaml").write_text("states: ['=A1', b]\nrules: []")
    with pytest.raises(InputError, match="must be a short word"):
        opinion2d.simulate(4, model=path)
