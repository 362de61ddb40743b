"""Users' rules."""

import math
from fractions import Fraction

import pytest
from bounds import assert_mean, assert_same_distribution, assert_share
from commands import ROOT

import opinion2d
from opinion2d import InputError
from opinion2d.core.models import built_in
from opinion2d.settings import inputs, models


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
        ("{from: [a, b]}", "", "rule 1: the key to is missing"),
        ("", "", "rules = ..: must have at least 1 item"),
        ("{from: [a, b], to: [a, a]}", "max_time: -1", "max_time = -1"),
        ("{from: [a, b], to: [a, a]}", "start: {a: 0}", "start: .*not all 0"),
    ],
)
def test_bad_rule_files(tmp_path, rules, more, message):
    with pytest.raises(InputError, match=message):
        opinion2d.simulate(4, model=rule_file(tmp_path, rules, more))


def test_a_state_cannot_be_a_spreadsheet_formula(tmp_path):
    (path := tmp_path / "rule.yaml").write_text("states: ['=A1', b]\nrules: [{from: b, to: b}]")
    with pytest.raises(InputError, match="must be a short word"):
        opinion2d.simulate(4, model=path)


BACKFIRE = ROOT / "examples/backfire.yaml"
IDLE_PARAMETER = {
    "states": ["a", "b"],
    "parameters": {"b": 1, "c": 1},
    "rules": [{"from": "a", "to": "b", "probability": "b"}],
}


def probability(formula, parameters=None, **defaults):
    rules = [{"from": ["a", "b"], "to": ["a", "a"], "probability": formula}]
    rule = {"states": ["a", "b"], "parameters": defaults, "rules": rules}
    return models.read(rule, "1/3", 2, parameters=parameters).moves[0].probability.value


@pytest.mark.parametrize(
    ("formula", "parameters", "value"),
    [
        ("0.8*q", {}, "3/5"),
        ("1-p/2", {}, "7/8"),
        ("1e-1 * r", {}, "1/30"),
        ("(1 − b) × q", {"b": 1 / 3}, "1/2"),
        ("-lambda^2 + q²", {"lambda": "1/2"}, "5/16"),
        ("β ** n", {"β": 0.1, "n": 2}, "1/100"),
        ("10⁻¹", {}, "1/10"),
        ("0.9⁴", {}, "6561/10000"),
        ("2×10⁻⁴", {}, "1/5000"),
        ("2·10⁻⁴", {}, "1/5000"),
        ("b₁¹⁰", {"b₁": 0.5}, "1/1024"),
        ("p/½", {}, "1/2"),
        ("1.000", {}, "1"),
    ],
)
def test_a_probability_is_exact_arithmetic(formula, parameters, value):
    assert probability(formula, **parameters) == Fraction(value)


@pytest.mark.parametrize(
    ("formula", "chosen", "message"),
    [
        ("2q * b", None, "must be a number, or arithmetic"),
        ("abs(b)", None, "must be a number, or arithmetic"),
        ("b.real", None, "must be a number, or arithmetic"),
        ("1½ * b", None, "must be a number, or arithmetic"),
        ("b½", None, "must be a number, or arithmetic"),
        ("b / 10₂", None, "must be a number, or arithmetic"),
        ("b / 1,000", None, "must be a number, or arithmetic"),
        ("0·5", None, "two ways"),
        ("b / (2×10−4)", None, "two ways"),
        ("0,5", None, "must be a number, or arithmetic"),
        ("(" * 500 + "b", None, "must be a number, or arithmetic"),
        ("c * q", None, "c is no parameter: it may be p, q, r, b$"),
        ("q / (1 - b)", "b=1", "divides by 0"),
        ("b ** 0.5", None, "a power must be a whole number"),
        ("((b ** 20) ** 20) ** 20", None, "powers are too high"),
        ("(1 - b) * q", {"b": 2}, "must be from 0 to 1, not -0.75"),
        ("b", {"c": 1}, "has no parameter c: it may be b"),
        ("b", {"b": "high"}, "parameters: b = high: must be a number"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_formula_names_its_cause(formula, chosen, message):
    with pytest.raises(InputError, match=message) as refusal:
        probability(formula, chosen, b=0.5)
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({"opinions": [1, 2]}, "extremes must be opposite"),
        ({"opinions": [-1, 1, 1]}, "listed twice"),
        ({"opinions": [-1, "up"]}, "opinions = up: must be a whole number"),
        ({"opinions": [-1, 1], "states": ["a", "b"]}, "either opinions"),
        ({"opinions": [-1, 1], "parameters": {"p": 1}}, "other than p, q and r"),
        ({"opinions": [-1, 1], "colour": 1}, "unknown key colour: it may be rules, "),
        ({"opinions": [-1, 1]}, "never end.*max_time"),
    ],
)
def test_a_bad_signed_rule_names_its_cause(rule, message):
    with pytest.raises(InputError, match=message):
        opinion2d.simulate(4, model={"rules": [{"from": [1, -1], "to": [-1, 1]}]} | rule)


def test_only_a_rule_file_has_parameters():
    with pytest.raises(InputError, match="the model voter has none"):
        opinion2d.simulate(4, model="voter", parameters={"b": 1})


@pytest.mark.parametrize("r", ["1/3", "0.01", "1"])
def test_the_papers_rule_in_a_file_is_the_built_in_model(r):
    assert models.read(BACKFIRE, r, 2, parameters={"b": 0}) == models.read("m-model", r, 2)
    assert models.read(BACKFIRE, r, 2).name != "m-model"


def test_a_signed_rule_has_numbers_stripes_and_no_time_limit():
    options = {"model": BACKFIRE, "runs": 20, "engine": "reference", "start": "stripes"}
    table = opinion2d.simulate(6, parameters="b=0.5", **options)
    assert list(table) == list(opinion2d.simulate(6, **options | {"model": "m-model"}))
    assert set(table["winner"]) == {-2, 2} and set(table["stripes"]) == {"straight"}
    assert (table["breaking_time"] <= table["consensus_time"]).all()


def test_a_parameter_reaches_the_runs_and_the_rate_equations():
    """Of the pair (2, -1), only a backfire makes a -2."""
    options = {"model": BACKFIRE, "parameters": {"b": 0.4}}
    pair = opinion2d.trajectories(1, graph="complete:2", counts={2: 1, -1: 1}, **options)
    assert_share(pair[-2] > 0, 0.4 * 3 / 4)
    early = opinion2d.rate_equations({2: 1, -1: 1}, 1e-4, **options)[-2].iloc[0]
    assert early / 1e-4 == pytest.approx(0.4 * 3 / 4 / 4 + 1 / 4 / 4, rel=1e-3)


@pytest.mark.slow
def test_the_multispin_engine_runs_every_value_with_one_circuit():
    circuits = set()
    for b in (0.1, 0.5, 1):
        options = {"model": BACKFIRE, "parameters": {"b": b}, "runs": 1500, "max_time": 200}
        fast = opinion2d.simulate(4, engine="sliced", **options)["end_time"]
        assert_same_distribution(
            fast, opinion2d.simulate(4, engine="reference", **options)["end_time"]
        )
        moves = models.read(BACKFIRE, "1/3", 2, parameters={"b": b}).moves
        circuits.add(tuple((one.before, one.after, one.probability.generic) for one in moves))
    assert len(circuits) == 1


@pytest.mark.parametrize("key", ["states", "opinions"])
def test_states_that_are_numbers_give_the_same_rho_as_opinions(key):
    rule = {key: [-2, -1, 1, 2], "rules": [{"from": [1, -1], "to": [1, 1]}]}
    rows = [[opinion] * 4 for opinion in rule[key]]
    assert opinion2d.trajectories(0, 4, model=rule, start=rows, runs=1)["rho"].tolist() == [0.5]


@pytest.mark.parametrize(
    ("model", "r", "extreme", "parameters", "cause"),
    [
        ("voter", 2, 2, None, "r = 2 has no effect"),
        ("bilinguals", "1/3", 3, None, "M = 3 has no effect"),
        (BACKFIRE, 2, 3, None, "M = 3 has no effect"),
        (ROOT / "examples/sir.yaml", 2, 2, None, "r = 2 has no effect"),
        (IDLE_PARAMETER, "1/3", 2, {"c": 2}, "c has no effect"),
    ],
)
def test_a_setting_that_the_model_ignores_is_refused(model, r, extreme, parameters, cause):
    with pytest.raises(InputError, match=cause):
        models.read(model, r, extreme, parameters)


@pytest.mark.parametrize("name", inputs.MODEL_NAMES)
def test_a_built_in_model_changes_with_just_its_settings(name):
    usual = built_in(name, Fraction(1), 2)
    changed = {"r": built_in(name, Fraction(2), 2), "M": built_in(name, Fraction(1), 3)}
    assert models.settings_of(name) == {key for key in changed if changed[key] != usual}


def test_the_settings_of_a_rule_are_the_names_in_its_formulas():
    assert models.settings_of(BACKFIRE) == {"r", "b"}
    assert models.settings_of(IDLE_PARAMETER) == {"b"}


def test_a_merge_key_is_read(tmp_path):
    plain = "{from: [a, b], to: [a, a], probability: p}, {from: [a, b], to: [b, b], probability: p}"
    merged = "&first {from: [a, b], to: [a, a], probability: p}, {<<: *first, to: [b, b]}"
    expected = models.read(rule_file(tmp_path, plain), "1/3", 2)
    assert models.read(rule_file(tmp_path, merged), "1/3", 2) == expected


@pytest.mark.parametrize("brackets", ["()", "[]", "{}"])
def test_a_formula_1000_brackets_deep_gets_one_line(tmp_path, brackets):
    formula = brackets[0] * 1000 + "p" + brackets[1] * 1000
    path = rule_file(tmp_path, f"{{from: [a, b], to: [a, a], probability: {formula}}}")
    with pytest.raises(InputError, match=r"^[^\n]*(arithmetic|nested too deeply)[^\n]*$"):
        models.read(path, "1/3", 2)


def test_runs_of_a_rule_with_states_go_to_their_end():
    """Two nodes agree at the rate 2e-5, so most runs last longer than 10,000."""
    moves = [(["a", "b"], ["b", "b"]), (["b", "a"], ["a", "a"])]
    rules = [{"from": before, "to": after, "probability": 1e-5} for before, after in moves]
    rule = {"states": ["a", "b"], "draw": "node", "counts": {"a": 1, "b": 1}, "rules": rules}
    times = opinion2d.simulate(graph="complete:2", model=rule, runs=100)["consensus_time"]
    assert times.notna().all()
    assert_mean(times, 50_000)


def test_a_spontaneous_rate_may_exceed_1():
    rule = {"states": ["S", "I"], "rules": [{"from": "I", "to": "S", "probability": 1.2}]}
    table = opinion2d.trajectories(1, graph="complete:10000", model=rule, shares={"I": 1}, runs=20)
    assert_mean(table["I"], math.exp(-1.2))


@pytest.mark.parametrize(("recovery", "final_size"), [(1, 33 / 65), (1 / 1.6, 0.6)])
def test_the_rate_on_an_edge_is_the_probability_over_the_mean_degree(recovery, final_size):
    """A leaf falls ill with the odds of that rate, 1/1.6, against the hub's recovery."""
    rules = [{"from": ["S", "I"], "to": ["I", "I"]}]
    rules += [{"from": "I", "to": "R", "probability": recovery}]
    options = {"model": {"states": ["S", "I", "R"], "rules": rules}, "engine": "reference"}
    star = [(0, leaf) for leaf in range(1, 5)]
    table = opinion2d.trajectories(100, graph=star, start=[*"ISSSS"], runs=4000, **options)
    assert_mean(table["R"], final_size)


def test_the_epidemic_starts_with_one_case_unless_the_call_says_otherwise():
    options = {"model": ROOT / "examples/sir.yaml", "runs": 20, "engine": "reference"}
    assert ((opinion2d.snapshots(0, 3, **options) == "I").sum(axis=(1, 2, 3)) == 1).all()
    assert set(opinion2d.trajectories(0, 4, counts={"I": 4}, **options)["I"]) == {1 / 4}
    assert set(opinion2d.trajectories(0, 4, start={(0, 0): "I"}, **options)["I"]) == {1 / 16}
