# What must hold before any job, and the names that the rule files use.

import importlib.util
import os
import sys

import snakemake

REMEDY = "put ./run in front of the command, or run `pip install -e .` in the clone first"
if tuple(map(int, snakemake.__version__.split(".")[:2])) < (9, 27):
    sys.exit(f"This workflow needs Snakemake 9.27 or newer, not {snakemake.__version__}: {REMEDY}")
if not importlib.util.find_spec("opinion2d"):
    sys.exit(f"This Snakemake has no package opinion2d: {REMEDY}")

# A clone runs its own code, also where another copy of the package is installed.
SOURCES = os.path.join(os.path.dirname(str(workflow.current_basedir)), "src")
SEARCH_PATH = os.getenv("PYTHONPATH", "")
if os.path.isdir(os.path.join(SOURCES, "opinion2d")):
    sys.path.insert(0, SOURCES)
    SEARCH_PATH = os.pathsep.join(filter(None, [SOURCES, SEARCH_PATH]))

try:
    from opinion2d.pipeline import exits, locations, settings, studies
    from opinion2d.pipeline.internals import Internals
    from opinion2d.pipeline.plan import Plan, job, results_of
except ModuleNotFoundError as error:
    sys.exit(f"This Snakemake has no package {error.name}: {REMEDY}")

internals = Internals(workflow)
if internals.has_prefix:
    sys.exit("The module opinion2d takes no prefix: to move its results, use --directory")
with exits.refusing("Bad config"):
    if internals.is_module:
        plan = Plan(settings.of_module(config), internals)
    else:
        exits.collect_garbage_seldom()
        exits.warn_in_one_line()
        settings.refuse_repeats(sys.argv)
        plan = Plan(settings.load(*internals.config_layers()), internals)

ANY_FIGURE = "|".join(studies.figures())

# These stay out of the text of commands, since Snakemake may redo a job whose command has changed.
os.environ.update(OPINION2D_PYTHON=sys.executable, OPINION2D_PATH=SEARCH_PATH)
