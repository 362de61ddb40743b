"""The paper's figures for other models: which there are, and what their tables hold."""

import io
from functools import cache
from importlib import import_module

import numpy as np
import pandas as pd
import pytest
import yaml
from bounds import FALSE_ALARM, assert_near
from commands import ROOT
from matplotlib.text import Text
from scipy import stats

from opinion2d.core.arrays import join
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.drawing import style
from opinion2d.drawing.notices import notices
from opinion2d.errors import InputError
from opinion2d.pipeline import settings, studies
from opinion2d.settings import traits
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.free_interfaces import _positions
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.shards.job import Job
from opinion2d.shards.sharding import split
from opinion2d.stats.resampling import Data

BACKFIRE = ROOT / "examples/backfire.yaml"
FIGURES = set(studies.figures("replication"))
OF_R = {"fig4", "persuasion", "polarization"}
OF_STRIPES = {"fig7", "fig8", "fig9", "fig10", "fig11", "diffusion"}
TINY = {
    "preset": "smoke",
    "engine": "reference",
    "runs": 40,
    "bootstrap": 20,
    "single_runs": {"side": 16, "densities_r": 0.01, "rho_r": 0.03},
    "coarsening": {"side": 12, "until": 30, "fit_times": [3, 30]},
    "ratios": {"sides": [4, 5], "r": [0.03, 1, 2], "fit_r": [1, 2]},
    "survival": {"sides": [6, 8]},
    "scaling": {"sides": [6, 8], "fit_sides": [6, 8], "small_sides": []},
    "breaking": {"sides": [6, 8], "fit_sides": [6, 8]},
    "interfaces": {"sides": [4, 6], "fit_sides": [4, 6], "growth_times": [1, 4]},
    "persuasion": {"sides": [5], "r": [0.01]},
    "polarization": {"side": 6, "until": 20},
}


def config_of(**keys):
    return settings.load([], TINY | keys)


@pytest.fixture
def saved(tmp_path):
    """Return a function that saves a rule, given as a dict or as triples, and gives its path."""

    def save(rule, *moves):
        path = tmp_path / f"rule{len(list(tmp_path.iterdir()))}.yaml"
        rules = [{"from": a, "to": b, "probability": probability} for a, b, probability in moves]
        path.write_text(yaml.safe_dump({"rules": rules} | rule))
        return str(path)

    return save


def backfire(**changes):
    return yaml.safe_load(BACKFIRE.read_text()) | changes


@cache
def arrays_of(ensemble):
    return join([Job(shard).run() for shard in split(ensemble)])


def tables_of(name, config):
    """Return a figure's tables as they are read back from their files."""
    runs = [
        [Data(one, arrays_of(one), config.bootstrap) for one in source(config)]
        for source in studies.figures()[name].inputs
    ]
    with np.errstate(all="ignore"):
        tables = getattr(import_module(f"{studies.study_of(name)}.tables"), name)(config, *runs)
    return {key: pd.read_csv(io.StringIO(one.to_csv(index=False))) for key, one in tables.items()}


def left_out(config):
    return {name for name in FIGURES if studies.figures()[name].obstacle(config)}


@pytest.mark.parametrize(
    ("keys", "missing"),
    [
        ({}, set()),
        ({"extremes": 3}, set()),
        ({"M": 5}, {"fig1"}),
        ({"M": 1}, OF_STRIPES | {"persuasion", "polarization"}),
        ({"model": "Bilinguals"}, OF_R),
        ({"model": "confident_voter"}, OF_R),
        ({"model": "voter"}, OF_R | OF_STRIPES),
        ({"model": "majority"}, OF_R | {"fig1"}),
        ({"model": "ising"}, OF_R | OF_STRIPES | {"fig1"}),
        ({"model": str(BACKFIRE)}, set()),
        ({"model": str(ROOT / "examples/cyclic.yaml")}, OF_R | OF_STRIPES),
    ],
)
def test_the_figures_that_make_no_sense_are_left_out(keys, missing):
    config = config_of(**keys)
    assert left_out(config) == missing
    extensions = studies.figures("extensions").values()
    assert {bool(figure.obstacle(config)) for figure in extensions} == {bool(keys)}


def test_a_rule_file_loses_the_figures_that_its_rule_cannot_give(saved):
    rules = backfire()["rules"]
    assert left_out(config_of(model=saved(backfire(rules=rules[:-1])))) == OF_STRIPES  # one-sided
    assert left_out(config_of(model=saved(backfire(max_time=50)))) == {"persuasion"}
    rules[0]["probability"] = rules[2]["probability"] = "3 * p"  # above 1 from r = 1/2 on
    config = config_of(model=saved(backfire(rules=rules)))
    assert left_out(config) == {"fig4", "polarization"}
    assert "probability" in studies.figures()["fig4"].obstacle(config)


def test_extremes_means_m_only_outside_the_sections():
    config = config_of(extremes=3, networks={"extremes": [2, 4]})
    assert config.simulated().opinions == (-3, -2, -1, 1, 2, 3)
    assert config.networks.extremes == [2, 4]


COPYING = [([1, -1], [1, 1], 0.5), ([1, -1], [-1, -1], 0.5)]
BLINKING = [
    ([1, -1], [1, 1], 0.5),
    ([1, -1], [0, 0], 0.5),
    ([0, 0], [2, 2], 1),
    ([2, 2], [0, 0], 1),
]


@pytest.mark.parametrize(
    ("rule", "moves", "cause"),
    [
        ({"opinions": [-1, 1]}, [([1, -1], [-1, 1], 1)], "no moves lead from the start"),
        (
            {"opinions": [-1, 1]},
            [*COPYING, (1, -1, 0.1), (-1, 1, 0.1)],
            "no moves lead from the start",
        ),
        ({"opinions": [-1, 1], "start": {1: 1}}, COPYING, "no moves lead from the start"),
        ({"opinions": [-2, -1, 0, 1, 2]}, BLINKING, "give the rule a max_time"),
        ({"opinions": [-1, 1], "counts": {1: 3}}, COPYING, "need a random start"),
    ],
)
def test_a_rule_that_cannot_give_the_figures_is_refused(saved, rule, moves, cause):
    with pytest.raises(InputError, match=cause):
        config_of(model=saved(rule, *moves))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"model": "voters"}, "no such file, and none of"),
        ({"model": ["voter", "ising"]}, "model = .*must be a valid string"),
        ({"model": ""}, "model = .*must have at least 1 character"),
        ({"M": 0}, "M = 0"),
        ({"parameters": 0.1}, "parameters = 0.1: must be a valid dictionary"),
        ({"parameters": {"b": 0.1}}, "the model m-model has none"),
        ({"model": str(BACKFIRE), "parameters": {"b": 2}}, "backfire.yaml.*probability"),
    ],
)
def test_a_bad_key_is_named(keys, cause):
    with pytest.raises(InputError, match=cause):
        config_of(**keys)


def test_a_file_is_the_papers_model_only_if_it_is_so_at_every_r(saved):
    assert config_of(model=str(BACKFIRE), parameters={"b": 0}).model_title() == ""
    assert config_of(model=str(BACKFIRE)).model_title() == "backfire.yaml, b = 0.25"
    rules = backfire()["rules"]
    rules[0]["probability"] = "1/4"  # which is p at the general r
    config = config_of(model=saved(backfire(rules=rules)), parameters={"b": 0})
    assert config.model_title() == "rule0.yaml, b = 0"


def test_frozen_runs_are_counted_and_means_are_over_the_others():
    config = config_of(model="ising")
    runs = [arrays_of(one) for one in studies.figures()["fig6"].inputs[0](config)]
    frozen = [np.isnan(one["consensus_time"]).mean() for one in runs]
    assert min(frozen) > 0

    tables = tables_of("fig6", config)
    assert list(tables["times"]["frozen"]) == frozen
    assert np.allclose(tables["times"]["tau"], [np.nanmean(one["consensus_time"]) for one in runs])
    assert (tables["times"]["stripe_fraction"] > 0).all()  # which only the frozen runs have
    assert notices(tables) == [
        f"Up to {100 * max(frozen):.3g}% of the runs froze on the way. "
        "Means are over the other runs."
    ]
    survival = tables_of("fig5", config)["survival"].groupby("side")["survival"].min()
    assert np.allclose(survival, frozen, atol=0.11) and (survival > np.array(frozen) - 1e-9).all()


@pytest.mark.parametrize("name", ["fig4", "fig5", "fig6", "fig7", "fig9", "fig11"])
def test_an_ensemble_with_cut_runs_has_no_mean(saved, name):
    tables = tables_of(name, config_of(model=saved(backfire(max_time=100))))
    (table,) = (one for one in tables.values() if "cut" in one)
    (mean, *_) = table.columns.intersection(["tau", "tau_b", "distance"])
    assert (table["cut"] > 0).any() and table.loc[table["cut"] > 0, mean].isna().all()
    assert any("max_time" in notice for notice in notices(tables))
    if name == "fig6":  # the share of slow runs among the finished ones would be far too low
        fits = tables["fits"]
        assert fits.loc[fits["id"].str.startswith("type2"), "value"].isna().all()


def test_small_sides_lengthen_the_fit_of_nu_and_leave_the_main_one_alone():
    usual = tables_of("fig6", config_of())["fits"].query("id == 'nu'")
    tables = tables_of("fig6", config_of(scaling=TINY["scaling"] | {"small_sides": [4, 5, 8]}))
    nu, times = tables["fits"].query("id == 'nu'").set_index("variant"), tables["times"]
    assert list(times["side"]) == [4, 5, 6, 8]
    assert nu.loc["main", "value"] == usual["value"].iloc[0]
    slope, _ = np.polyfit(np.log(times["side"] ** 2), np.log(times["tau"]), 1)
    assert nu.loc["from N = 16 (added later)", "value"] == pytest.approx(slope)


def test_each_definition_of_the_gap_is_fitted_to_its_own_array():
    config = config_of()
    runs = [arrays_of(one) for one in studies.figures()["fig11"].inputs[0](config)]
    fits = tables_of("fig11", config)["fits"].query("id == 'gap_exponent'").set_index("variant")
    for variant, name in (
        ("main", "breaking_gap"),
        ("gap A (added later)", "breaking_outer_gap"),
        ("gap B (added later)", "breaking_unsettled_gap"),
    ):
        small, large = (one[name].mean() for one in runs)
        assert fits.loc[variant, "value"] == pytest.approx(np.log(large / small) / np.log(8 / 6))


def test_a_single_run_stops_at_the_rules_limit_and_says_so(saved):
    runs = tables_of("fig2", config_of(model=saved(backfire(max_time=5))))["runs"]
    assert set(runs["outcome"]) == {"time limit"}
    assert runs[["t0", "consensus_time"]].isna().all(axis=None)


def test_a_type_of_stripes_that_never_forms_is_an_error_only_if_it_is_required(monkeypatch):
    monkeypatch.setattr("opinion2d.shards.experiments.single_run._MOST_ATTEMPTS", 2)
    where = traits.PAPERS_MODEL, Lattice.square(3), 1, 1, "reference"
    assert Job(Shard(SingleRun("diagonal", is_optional=True), *where)).run()["attempt"] == [-1]
    with pytest.raises(InputError, match="none of 2 runs"):
        Job(Shard(SingleRun("diagonal"), *where)).run()


def test_moderates_are_all_but_the_extremists():
    first = tables_of("fig3", config_of(M=3))["means"].iloc[0]
    assert_near(first["moderates"], (2 / 9 / (40 * 12**2)) ** 0.5, 2 / 3)


def test_an_interface_does_not_jump_where_a_neutral_opinion_covers_it():
    process = Process(config_of(model="bilinguals").simulated(), Lattice(4, 16))
    states = Stripes().draw(process, 1, np.random.default_rng(0))
    process.lattice.grid(states)[:, :, [0, 7, 8, 15]] = 0
    assert not _positions(states, process).any()


def test_interfaces_that_dissolve_give_no_values(saved):
    """Neutral nodes arise, but speak for either side by chance, which gives no surface tension."""
    moves = [([1, -1], [0, 0], 1), ([0, 0], [1, -1], 0.5), ([0, 0], [-1, 1], 0.5)]
    moves += [([k, 0], after, 0.5) for k in (-1, 1) for after in ([k, k], [0, 0])]
    interfaces = {"sides": [4, 16], "fit_sides": [4, 16], "runs": 4}
    tables = tables_of(
        "diffusion", config_of(model=saved({"opinions": [-1, 0, 1]}, *moves), interfaces=interfaces)
    )
    assert np.isnan(tables["coefficients"]["diffusion"].iloc[-1])
    assert any("strayed" in notice for notice in notices(tables))


def test_slow_interfaces_are_noticed_and_can_be_followed_for_longer(saved):
    rules = backfire()["rules"]
    slow = [rule | {"probability": f"({rule['probability']}) / 10"} for rule in rules]
    model = saved(backfire(rules=slow))

    def rising(times):
        interfaces = {"sides": [3, 4], "fit_sides": [3, 4], "steady_times": times, "runs": 160}
        return tables_of("diffusion", config_of(model=model, interfaces=interfaces))["coefficients"]

    assert rising([1, 2])["rising"].max() > 0.1
    assert rising([20, 40])["rising"].max() == 0


@pytest.mark.slow
@pytest.mark.parametrize("model", ["backfire", "cut", "bilinguals", "ising", "cyclic"])
def test_every_figure_is_drawn_without_a_word_or_value_of_the_papers(saved, model):
    files = {"backfire": backfire(), "cut": backfire(max_time=3)}
    files["cyclic"] = yaml.safe_load(
        (ROOT / "examples/cyclic.yaml").read_text().replace("paper", "cloth")
    )
    config = config_of(model=saved(files[model]) if model in files else model)
    for name in sorted(FIGURES - left_out(config)):
        tables = tables_of(name, config)
        assert not [key for one in tables.values() for key in one if "paper" in key], name
        with style.context():
            draw = import_module(f"{studies.study_of(name)}.{name}").draw
            figure = draw(tables, config.simulated())
            figure.draw_without_rendering()
        words = " ".join(text.get_text() for text in figure.findobj(Text))
        assert "paper" not in words, name
        lines = [line for panel in figure.axes for line in panel.lines]
        assert style.THEIRS["linestyle"] not in [line.get_linestyle() for line in lines], name


def test_the_papers_rule_as_a_file_is_simulated_and_analysed_as_the_built_in_model():
    built_in, as_file = config_of(), config_of(model=str(BACKFIRE), parameters={"b": 0})
    for figure in studies.figures().values():
        assert not figure.obstacle(as_file)
        assert [source(as_file) for source in figure.inputs] == [
            source(built_in) for source in figure.inputs
        ]
    assert tables_of("fig1", as_file)["rules"].equals(tables_of("fig1", built_in)["rules"])


# In each figure that has errors: its table, and the columns to compare.
MEASURED = {
    "fig3": {"means": ["rho", "moderates"]},
    "fig4": {"times": ["tau"]},
    "fig5": {"tails": ["tau", "tail_time"]},
    "fig6": {"times": ["tau", "stripe_fraction", "tau_no_stripes"]},
    "fig7": {"times": ["tau", "tau_s", "tau_b"]},
    "fig9": {"times": ["tau_b", "gap", "approximation_I"]},
    "fig11": {"gaps": ["distance"], "widths": ["width"]},
    "diffusion": {"variances": ["variance"], "coefficients": ["diffusion"]},
    "persuasion": {"decay": ["left"]},
    "polarization": {"shares": ["extremists"]},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(FIGURES))
def test_the_papers_rule_with_other_numbers_for_its_opinions_gives_the_same_tables(saved, name):
    """With ±3 for ±2, the reader cannot turn it into the built-in model."""
    rules = backfire()["rules"]
    for rule in rules:
        for key in ("from", "to"):
            rule[key] = [3 * k // 2 if abs(k) == 2 else k for k in rule[key]]
    path = saved({"opinions": [-3, -1, 1, 3], "parameters": {"b": 0}, "rules": rules})
    keys = {"runs": 400, "bootstrap": 100}
    own = tables_of(name, config_of(model=path, **keys))
    built_in = tables_of(name, config_of(**keys))

    assert own.keys() == built_in.keys()
    if name == "fig1":
        values = {"p": 1 / 4, "q": 3 / 4, "q/2": 3 / 8}
        expected = built_in["rules"].assign(
            probability=built_in["rules"]["probability"].map(values)
        )
        assert own["rules"].replace({3: 2, -3: -2}).equals(expected)
    for key in own.keys() & {"densities", "snapshots"}:  # single runs cannot be compared in value
        assert set(own[key]["opinion"]) == {-3, -1, 1, 3}
    for key, names in MEASURED.get(name, {}).items():
        for column in names:
            error = np.hypot(own[key][f"{column}_error"], built_in[key][f"{column}_error"])
            scores = ((own[key][column] - built_in[key][column]) / error)[error > 0]
            # The errors of a series come from 16 batches, and so have the tails of Student's t.
            bound = stats.t.isf(FALSE_ALARM / 2, 30)
            assert len(scores) and scores.abs().max() < bound, (key, column, scores)


@pytest.mark.slow
def test_the_papers_model_still_gets_every_published_column_and_measurement():
    for name in sorted(FIGURES):
        for key, table in tables_of(name, config_of()).items():
            published = pd.read_csv(ROOT / f"paper/published/tables/{name}_{key}.csv")
            assert set(published) <= set(table), (name, key)
            if key == "fits":  # the paper's single run at r = 0.001 is not among the tiny ones
                assert set(published["id"]) - set(table["id"]) <= {"t0_as_early"}, name
