"""The rule of docs/claims.md."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from made_up import replicates

from opinion2d.paper.coarsening.tables import _measure_moderates
from opinion2d.paper.sampling import noise_ratios
from opinion2d.paper.survival.study import CLAIMS
from opinion2d.pipeline import locations, settings
from opinion2d.pipeline.studies import claims_of
from opinion2d.stats import claims, fits, verdicts
from opinion2d.stats.claim_tables import judge, markdown, readable
from opinion2d.stats.measurements import Measurement, Measurements, Variant, worst
from opinion2d.stats.windows import Window
from opinion2d.stats.wording import fit_text

pytestmark = pytest.mark.quick
NU = CLAIMS["nu"]


def definition(value, choice="", spread=0.002, side=100):
    return Measurement("nu", choice or "main", value, spread, side, 1 / 3, choice=choice)


@pytest.mark.parametrize(
    ("id", "value", "spread", "side", "expected"),
    [
        ("nu", 1.65, 0.005, 100, "reproduced"),
        ("nu", 1.67, 0.005, 100, "close"),
        ("nu", 1.70, 0.005, 100, "differs"),
        ("nu", 1.64, 0.05, 100, "inconclusive"),
        ("nu", 1.78, 0.05, 100, "inconclusive"),  # near plus two errors is 0.141
        ("nu", 1.79, 0.05, 100, "differs"),
        ("nu", 1.64, 0.005, 20, "inconclusive"),
        ("nu", np.nan, np.nan, 100, "inconclusive"),
        ("type2_trend", -0.01, 0.002, 100, "reproduced"),
        ("type2_trend", 0.01, 0.002, 100, "differs"),
        ("type2_trend", -0.001, 0.002, 100, "inconclusive"),
    ],
)
def test_one_definition(id, value, spread, side, expected):
    assert (
        verdicts.of_definition(CLAIMS[id], definition(value, "", spread, side)).verdict == expected
    )


@pytest.mark.parametrize(
    ("main", "window", "fit", "expected"),
    [
        (1.72, 1.70, 1.75, ("differs", "")),
        (1.72, 1.70, 1.66, ("differs", "")),
        (1.72, 1.70, 1.64, ("close", "fit")),
        (1.66, 1.72, 1.64, ("close", "")),
        (1.64, 1.72, 1.66, ("reproduced", "")),
        (1.64, 1.645, np.nan, ("reproduced", "")),
    ],
)
def test_another_definition_can_make_a_claim_close_but_cannot_veto(main, window, fit, expected):
    aside = replace(definition(1.64), variant="no definition")
    others = [definition(window, "window"), definition(fit, "fit"), aside]
    assert verdicts.of_claim(NU, definition(main), others) == expected


def test_a_noisy_definition_counts_neither_way():
    noisy = definition(1.64, "fit", spread=0.03)
    assert verdicts.of_claim(NU, definition(1.72), [noisy]).verdict == "differs"


@pytest.mark.parametrize(
    ("window", "expected"),
    [
        ("10 ≤ L ≤ 100, worst at 10", "close"),
        ("40 ≤ L ≤ 100", "differs"),
        ("10 ≤ L ≤ 60", "differs"),
    ],
)
def test_a_window_must_cover_the_stated_range(window, expected):
    claim = replace(NU, stated_range=(20, 100))
    main = replace(definition(1.72), window="20 ≤ L ≤ 100")
    other = replace(definition(1.64, "window"), window=window)
    assert verdicts.of_claim(claim, main, [other]).verdict == expected


def test_a_quantity_that_the_paper_does_not_define_is_inconclusive():
    undefined = replace(NU, is_defined=False)
    assert verdicts.of_claim(undefined, definition(1.64), []).verdict == "inconclusive"


def test_the_papers_noise_joins_ours_in_quadrature():
    ours = definition(1.654, spread=0.003)  # 0.009 beyond the precision
    assert verdicts.of_definition(NU, ours, noise_ratio=1).verdict == "close"
    assert verdicts.of_definition(NU, ours, noise_ratio=4 / 3).verdict == "reproduced"


def test_the_papers_error_of_a_share_is_that_of_its_thousand_runs():
    folder = locations.ROOT / locations.PUBLISHED
    times = pd.read_csv(folder / "tables/fig6_times.csv").query("side >= 20")
    times["type2_fraction_error"] = np.sqrt(0.34 * 0.66 / times["runs"])
    ratios = noise_ratios(settings.read_resolved(folder / "config.yaml"), times)
    ours = np.linalg.norm(times["type2_fraction_error"]) / len(times)
    assert ratios["type2_fraction"] * ours == pytest.approx(
        np.sqrt(0.34 * 0.66 / 1000 / len(times))
    )
    assert set(ratios) <= {claim.id for claim in claims_of("replication")}


def test_each_end_of_a_window_moves_by_a_third():
    x = np.arange(1.0, 12)
    others = {tuple(one.ends) for one in Window("L", (4, 9)).others(x)}
    assert others == {(2, 7), (2, 9), (2, 11), (4, 7), (4, 11), (6, 9), (6, 11)}
    assert Window("L", (4, 9), is_open=False).others(x) == []


def test_agreement_is_judged_at_the_worst_point_beyond_its_noise():
    rng, x = np.random.default_rng(1), np.arange(4.0)
    ratios = replicates(rng, np.array([0.75, 1.05, 1.2, 1.3]), np.array([1e-3, 1e-3, 1e-3, 0.1]))
    ratios[:, 3] += 1.3 - ratios[0, 3]
    assert worst(x, ratios)[0] == ratios[0, 0]


def test_a_curve_that_is_no_power_law_gets_a_range_beside_its_statistical_error():
    x = np.geomspace(10, 1000, 13)
    y = replicates(np.random.default_rng(2), x**1.5 + 30 * x**0.5, 1e-5 * x**1.5)
    found = Measurements(100, 1 / 3)
    found.fit("nu", fits.exponent, x, y, Window("N", (40, 250)))
    found.add("nu", y[:, 0], Variant("no definition"))
    table = found.table()
    main, definitions = table.iloc[0], table.query("choice != ''")
    assert set(definitions["choice"]) == {"window", "fit"}
    assert (definitions["value"] - main["value"]).abs().max() > 0.03
    assert main["p_value"] < 1e-9
    shown = readable(judge(table, [NU], {})).iloc[0]
    assert float(shown["ours"].split(" ± ")[1]) == pytest.approx(main["error"], rel=0.2)
    assert shown["range"] == f"{definitions['value'].min():.2f} to {definitions['value'].max():.2f}"
    assert shown["note"].startswith("poor fit")
    assert fit_text(main).endswith(f"(poor fit: χ² = {main['chi2']:.0f}/3)")
    assert fit_text(dict(main) | {"p_value": 0.2}) == shown["ours"]
    slopes = found.local_exponents()
    assert slopes["exponent"].to_numpy() == pytest.approx(1.5 - 30 / (30 + slopes["x"]), abs=2e-3)


def test_the_lead_of_moderates_is_measured_at_its_peak_and_its_end():
    times = np.geomspace(1, 100, 17)
    shares = 0.6 - 0.1 * np.log10(times / 10**0.5) ** 2  # 0.6 at t = √10, and 0.5 at ten times that
    found = Measurements(100, 1 / 3)
    _measure_moderates(found, times, replicates(np.random.default_rng(3), shares, 1e-5 * shares))
    assert [row.value for row in found.rows] == pytest.approx([0.6, 10**1.5], rel=1e-3)
    judged = judge(found.table(), claims_of("replication"), {})
    assert judged[["id", "verdict"]].to_numpy().tolist() == [["most_moderates", "differs"]]


@pytest.mark.parametrize("part", ["replication", "extensions"])
def test_each_claim_links_to_the_table_that_measures_it(part):
    folder = locations.ROOT / locations.PUBLISHED
    tables = {path: pd.read_csv(path) for path in folder.glob("tables/*_fits.csv")}
    judged = judge(pd.concat(tables.values()), claims_of(part), {})
    main = judged.query("variant == 'main'")
    links = re.findall(r"\[([^]]+)\]\((\S+)\)", markdown("", main, judged, ""))
    assert len(links) == len(main) > 30
    for id, link in links:
        assert id in set(tables[folder / link]["id"]), id


def test_stored_fits_with_further_columns_are_judged_alike():
    table = pd.DataFrame([definition(1.72)])
    stored = table.assign(systematic=0.1, window_shift=0.2)
    assert judge(stored, [NU], {}).equals(judge(table, [NU], {}))


def test_our_own_claims_have_the_precisions_that_the_docs_state():
    shares = (claims.EXACT, claims.OUR_FORMULA, claims.ROUND)
    for claim in claims_of("extensions"):
        if claim.source == "paper" or claim.relation != "equals":
            continue
        allowed = [share * abs(claim.value) for share in shares]
        if "share" in claim.id:
            allowed = [np.sqrt(claim.value * (1 - claim.value) / 25_000)]
        if "rods_" in claim.id and claim.figure == "related":
            allowed = [0.05]  # that of the exponents which the paper quotes
        if claim.id == "gap_exponent_left":
            allowed = [
                claims.OUR_FORMULA * 0.5
            ]  # of the exponent, since the claimed difference is 0
        assert np.isclose(claim.precision, allowed).any(), claim.id
