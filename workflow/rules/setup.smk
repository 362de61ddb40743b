# Finds the package, and checks the config before any job.

import importlib.util
import os
import shlex
import sys
from pathlib import Path


def search_first(variable, folder):
    """Put a folder at the front of a search path that the jobs inherit."""
    folders = filter(None, [str(folder), os.getenv(variable)])
    os.environ.update({variable: os.pathsep.join(folders)})


REMEDY = "put ./run in front of the command, or run `pip install -e .` in the clone first"
INSTALLED = importlib.util.find_spec("opinion2d")
if not INSTALLED:
    sys.exit(f"This Snakemake has no package opinion2d: {REMEDY}")

# A clone and its jobs run the clone's code, also where another copy of the package is installed.
SOURCES = Path(str(workflow.current_basedir)).resolve().parents[1] / "src"
if (SOURCES / "opinion2d").is_dir() and not Path(INSTALLED.origin).is_relative_to(SOURCES):
    sys.path.insert(0, str(SOURCES))
    search_first("PYTHONPATH", SOURCES)

# Snakemake does not quote the path of Python for a script, so an odd one must be found on PATH.
if shlex.quote(sys.executable) != sys.executable:
    FOLDER, sys.executable = os.path.split(sys.executable)
    search_first("PATH", FOLDER)

try:
    from opinion2d.pipeline import exits, locations, monitor, settings, studies
    from opinion2d.pipeline.internals import Internals
    from opinion2d.pipeline.plan import Plan, about_article
    from opinion2d.settings import config_file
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
        plan = Plan(settings.load(internals.config_files(), *internals.config_entries()), internals)
