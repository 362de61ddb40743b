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
SOURCES = os.path.join(workflow.basedir, "src")
if os.path.isdir(os.path.join(SOURCES, "opinion2d")):
    sys.path.insert(0, SOURCES)
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [SOURCES, os.getenv("PYTHONPATH")])))

try:
    from opinion2d import InputError
    from opinion2d.pipeline import exits, locations, monitor, provenance, recipes, settings
    from opinion2d.pipeline.plan import Plan
except ModuleNotFoundError as error:
    sys.exit(f"This Snakemake has no package {error.name}: {REMEDY}")

exits.collect_garbage_seldom()
exits.warn_in_one_line()
try:
    settings.refuse_repeats(sys.argv)
    SETTINGS = settings.load(workflow.overwrite_configfiles, workflow.config_settings.config)
    if "publish" in sys.argv:
        provenance.check_publishable(SETTINGS)
except InputError as error:
    sys.exit(f"Bad config: {error}")

ON_CLUSTER = workflow.resource_settings.nodes is not None
plan = Plan(SETTINGS, ON_CLUSTER, workflow.resource_settings.cores or 1)
shards_for, tables = plan.shards_for, plan.tables
tables_for, figure = plan.tables_for, plan.figure

# In `onstart` this would come too late for the scheduler.
if not ON_CLUSTER and "mem_mb" not in workflow.global_resources:
    workflow.register_resource("mem_mb", monitor.usable_megabytes())

# Rules call `job`. Neither the interpreter nor the config is a parameter of theirs.
settings.hand_to_jobs(SETTINGS)
os.environ.update(OPINION2D_PYTHON=sys.executable)
shell.prefix('set -eu; job() {{ "$OPINION2D_PYTHON" -m opinion2d.pipeline.jobs "$@"; }}; ')
