"""A figure's tables get the inputs that it declares, and depend on no more code than they need."""

import inspect
import sys
from importlib import import_module

import pytest
from commands import run

from opinion2d.pipeline import studies

pytestmark = pytest.mark.quick


@pytest.mark.parametrize("name", studies.figures())
def test_tables_name_their_inputs_in_the_declared_order(name):
    build = getattr(import_module(f"{studies.study_of(name)}.tables"), name)
    declared = [source.__name__ for source in studies.figures()[name].inputs]
    assert list(inspect.signature(build).parameters) == ["config", *declared]


def test_the_tables_of_figure_5_load_no_reader_of_graph_files():
    script = "import sys, opinion2d.paper.survival.tables; print(*sys.modules)"
    loaded = run(sys.executable, "-c", script).split()
    assert "opinion2d.paper.survival.study" in loaded
    assert not [name for name in loaded if name.startswith("opinion2d.toolkit.graphs")]
