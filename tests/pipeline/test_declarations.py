"""A figure's tables get the inputs that it declares, and its jobs load no other study."""

import inspect
from importlib import import_module

import pytest

from opinion2d.pipeline import settings, studies
from opinion2d.pipeline.plan import Plan


@pytest.mark.quick
@pytest.mark.parametrize("name", studies.figures())
def test_tables_name_their_inputs_in_the_declared_order(name):
    build = getattr(import_module(f"{studies.study_of(name)}.tables"), name)
    declared = [source.__name__ for source in studies.figures()[name].inputs]
    assert list(inspect.signature(build).parameters) == ["config", *declared]


@pytest.mark.xdist_group("tiny")
def test_the_real_jobs_of_figure_5_load_no_other_study_no_toolkit_and_no_schema(tiny_run):
    scripts = {path.name.split(".")[1] for path in tiny_run.glob("loaded/*")}
    assert scripts == {"simulate", "aggregate", "plot"}
    loaded = {name for path in tiny_run.glob("loaded/*") for name in path.read_text().split()}
    assert {"opinion2d.paper.survival.fig5", "opinion2d.engines.engine"} <= loaded
    others = {study.__name__.removesuffix(".study") for study in studies.all_studies()}
    others.remove("opinion2d.paper.survival")
    others |= {"opinion2d.toolkit", "opinion2d.extensions", "opinion2d.pipeline.schema"}
    assert not loaded & (others | {"openpyxl", "networkx"})


@pytest.mark.quick
def test_no_job_of_the_paper_depends_on_the_extensions_or_the_toolkit():
    plan = Plan(settings.load([], {"preset": "smoke"}), None)
    recipes = [plan.claims_recipe("replication"), plan.article_recipe("a.pdf", ["replication"])]
    for name in studies.figures("replication"):
        recipes += [plan.tables_recipe(name), plan.plot_recipe(name, "pdf")]
    folders = {path.parent.name for recipe in recipes for path in recipe.code()}
    assert {"survival", "stats", "drawing", "scripts"} <= folders
    assert not {"toolkit", "extensions"} & folders
