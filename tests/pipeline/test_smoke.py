"""Everything at small N, with its numbers checked against theory or the reference engine."""

import json
import os
import shutil

import independent
import numpy as np
import pandas as pd
import pytest
from bounds import FALSE_ALARM, assert_near
from commands import RELEASED, ROOT, reproduce, shards, text_of
from scipy import stats

import opinion2d
from opinion2d.pipeline import settings, studies
from opinion2d.pipeline.store import code_digest, stem
from opinion2d.pipeline.studies import claims_of
from opinion2d.shards.sharding import split
from opinion2d.stats.verdicts import VERDICTS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("smoke")]
SMOKE = ("--cores", 2, "--config", "preset=smoke")


@pytest.fixture(scope="module")
def smoke(tmp_path_factory):
    folder = tmp_path_factory.mktemp("smoke")
    reproduce(folder, "all", "extensions", "paper/replication.pdf", "compare", *SMOKE)
    if kept := os.environ.get("OPINION2D_TEST_FIGURES"):  # GitHub's CI offers them for download
        shutil.copytree(folder / "figures", kept, dirs_exist_ok=True)
    return folder


@pytest.fixture(scope="module")
def table(smoke):
    return lambda name: pd.read_csv(smoke / f"results/tables/{name}.csv")


def test_every_figure_is_marked_and_embeds_its_fonts(smoke):
    for name in studies.figures():
        assert "not evidence" in text_of(smoke / f"figures/{name}.pdf")
        assert b"/FontFile2" in (smoke / f"figures/{name}.pdf").read_bytes()
        assert (smoke / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")


def test_every_claim_is_judged_and_small_lattices_settle_nothing(smoke):
    claims = pd.read_csv(smoke / "results/claims.csv", index_col="id")
    assert list(claims.index) == [claim.id for claim in claims_of("replication")]
    assert len(claims) == 39 and set(claims["verdict"]) <= set(VERDICTS)
    assert claims["verdict"]["nu"] == "inconclusive"
    assert "not evidence" in (smoke / "results/claims.md").read_text()


def test_survival_is_that_of_the_reference_engine(table):
    times = opinion2d.simulate(12, runs=3000, seed=99, engine="reference")["consensus_time"]
    curve = table("fig5_survival").query("side == 12")
    distance = max(abs(row.survival - (times > row.time).mean()) for row in curve.itertuples())
    assert distance < stats.kstwo.isf(FALSE_ALARM, 1000 * 3000 // 4000)


def test_times_are_the_independent_values(table):
    for name in ("fig5_tails", "fig6_times", "fig7_times"):
        row = table(name).set_index("side").loc[20]
        assert_near(row["tau"], row["tau_error"], *independent.CONSENSUS_TIME_AT_20)
    row = table("fig9_times").set_index("side").loc[10]
    assert_near(row["tau_b"], row["tau_b_error"], *independent.BREAKING_TIME_AT_10)
    assert_near(row["gap"], row["gap_error"], *independent.BREAKING_GAP_AT_10)


def test_a_point_of_fig4_is_the_reference_engines(table):
    times = opinion2d.simulate(8, 1, runs=3000, seed=99, engine="reference")["consensus_time"]
    row = table("fig4_times").query("side == 8 and r == 1").iloc[0]
    assert_near(row["tau"], row["tau_error"], times.mean(), times.sem())


def assert_near_from_batches(value, error, truth):
    """On small lattices the error comes from 16 batches."""
    assert np.all(np.abs(value - truth) < stats.t.isf(FALSE_ALARM / 2, 15) * error)


def test_moderates_harden_at_rate_p(table):
    decay = table("persuasion_decay").query("time > 0")
    expected = np.exp(-decay["r"] / (1 + decay["r"]) * decay["time"])
    assert_near_from_batches(decay["left"], decay["left_error"], expected)


def test_coarsening_starts_from_independent_sites_and_goes_down(table):
    means = table("fig3_means")
    spread = np.sqrt(0.25 / (1000 * 48**2))  # of a share of independent sites
    assert_near(means.loc[0, ["rho", "moderates"]].to_numpy(float), spread, np.array([0.75, 0.5]))
    assert means.query("time >= 1")["rho"].is_monotonic_decreasing


def test_the_estimator_agrees_with_direct_runs(table):
    checks = table("large_sizes_checks")
    assert len(checks) == 7
    assert_near(checks["ratio"], checks["ratio_error"], 1)


def test_mean_field_follows_its_rate_equations(table):
    rows = table("mean_field_complete")
    # Single runs drift off the even split that the equations keep, by terms of order 1/N.
    assert_near(rows["extremists"], rows["extremists_error"], rows["rate_equations"], 0.02)


def test_the_lattice_threshold_lies_where_extremists_pass_one_half(table):
    shares, thresholds = table("polarization_shares"), table("polarization_thresholds").dropna()
    assert len(thresholds) > 5 and thresholds["threshold"].is_monotonic_decreasing
    for row in thresholds.itertuples():
        then = shares[shares["time"] == row.time]
        assert ((then["extremists"] > 0.5) == (then["r"] > row.threshold)).all()


def test_extremists_lead_on_the_lattice_when_another_study_says_so(table):
    lead = table("lead_times").query("graph == 'lattice'")
    shares = table("polarization_shares").query("r == 0.215")
    passing = shares["time"][shares["extremists"] > 0.5].min()
    assert lead.set_index("r")["time"][0.3] < passing < lead.set_index("r")["time"][0.1]


def test_the_gap_laws_pass_through_the_gaps_of_fig9(table):
    gaps = table("gap_law_gaps").query("method == 'direct'").set_index("side")
    assert gaps["gap"].equals(table("fig9_times").set_index("side")["gap"][gaps.index])
    weights = gaps["gap_error"] ** -2  # least squares leaves no weighted mean residual
    assert np.average(gaps["root_law"] - gaps["gap"], weights=weights) == pytest.approx(0, abs=1e-7)
    for _, rows in table("gap_law_reaches").groupby("side"):
        assert rows["density"].sum() * rows["reach"].diff().mean() == pytest.approx(1, abs=0.01)


def test_a_related_model_has_the_reference_engines_times(table):
    row = table("related_times").query("model == 'majority' and side == 12").iloc[0]
    for start, column, name in (
        ("random", "consensus_time", "tau"),
        ("stripes", "breaking_time", "tau_b"),
    ):
        runs = opinion2d.simulate(12, runs=2000, model="majority", start=start, engine="reference")
        assert_near(row[name], row[f"{name}_error"], runs[column].mean(), runs[column].sem())


def test_births_are_the_stripes_of_whole_runs(table):
    born, whole = (
        table("formula_inputs"),
        table("stripe_fraction_shares").query("when == 'whole runs'"),
    )
    for kind in ("straight", "diagonal"):
        both = (born[kind].to_numpy() * 2 + whole[kind].to_numpy()) / 3  # 2000 and 1000 runs
        spread = np.sqrt(both * (1 - both) * (1 / 2000 + 1 / 1000))
        assert_near(born[kind].to_numpy(), spread, whole[kind].to_numpy())


def test_the_article_warns_and_quotes_the_tables(smoke):
    nu = pd.read_csv(smoke / "results/claims.csv", index_col="id")["value"]["nu"]
    for name in ("replication", "replication-extended"):
        first_page = text_of(smoke / f"paper/{name}.pdf", slice(1))
        assert "not evidence" in first_page and f"{round(nu, 2):g} over" in first_page
        assert ("left open" in first_page) == name.endswith("extended")
    assert "not evidence" in text_of(smoke / "paper/supplement.pdf", slice(1))


def test_a_smoke_run_is_neither_comparable_nor_publishable(smoke):
    compared = pd.read_csv(smoke / "results/comparison.csv", index_col="id")
    assert compared.loc["nu", ["agreement", "identical"]].tolist() == ["not comparable", "no"]
    has_note = "not digit for digit" in (smoke / "results/comparison.md").read_text()
    published = (ROOT / "paper/published/jobs.csv").read_text()
    digests = {code_digest(path.stem) for path in shards(smoke)}
    assert has_note == any(digest not in published for digest in digests)
    assert "not evidence" in reproduce(smoke, "publish", *SMOKE, status=1)
    assert not (smoke / "paper/published").exists()


def test_the_report_has_captions_and_categories(smoke):
    reproduce(smoke, "figures/fig5.png", "--report", "report.html", *SMOKE)
    report = (smoke / "report.html").read_text()
    assert "Consensus times" in report and "has not reached consensus" in report


def test_each_figures_job_got_just_the_shards_that_its_study_declares(smoke):
    config = settings.load([], {"preset": "smoke"})
    for name, figure in studies.figures().items():
        ensembles = [ensemble for source in figure.inputs for ensemble in source(config)]
        declared = {stem(shard) for ensemble in ensembles for shard in split(ensemble)}
        given = json.loads((smoke / f"results/tables/{name}.json").read_text())["shards"]
        assert set(given) == declared, name


def test_nothing_is_left_to_do(smoke):
    assert "Nothing to be done" in reproduce(smoke, "all", "extensions", *SMOKE)


def test_tables_keep_their_released_columns(smoke):
    withdrawn = {"systematic", "window_shift"}  # see the changelog
    for name, columns in json.loads((RELEASED / "interface.json").read_text())["columns"].items():
        assert set(columns.split(",")) - withdrawn <= set(pd.read_csv(smoke / "results" / name)), (
            name
        )
    for release in ("cb8f7ff", "bc699c6"):
        later = json.loads((ROOT / "tests/fixtures" / release / "interface.json").read_text())
        for name, columns in later["tables"].items():
            path = (
                smoke / "results/tables" / name.replace("large_sizes.csv", "large_sizes_times.csv")
            )
            assert set(columns) - withdrawn <= set(pd.read_csv(path)), name
