"""What made a run: the commit, the machine and the libraries, and whether it is the paper's run."""

import platform
import subprocess
import tempfile
from importlib import metadata
from pathlib import Path

from opinion2d.errors import InputError
from opinion2d.pipeline import locations
from opinion2d.pipeline.schema import schema
from opinion2d.settings import config_file
from opinion2d.settings.config import Config

_LIBRARIES = (
    "opinion2d",
    "numba",
    "llvmlite",
    "numpy",
    "scipy",
    "pandas",
    "matplotlib",
    "seaborn",
    "networkx",
    "snakemake",
    "typst",
)


def _git(*arguments: str) -> str:
    """Return what git prints, or nothing outside a checkout."""
    if not (locations.ROOT / ".git").exists():
        return ""
    try:
        done = subprocess.run(
            ["git", *arguments], cwd=locations.ROOT, capture_output=True, text=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        return ""
    return done.stdout.strip()


def processor() -> str:
    """Return the name of this machine's processor."""
    listing = Path("/proc/cpuinfo")
    lines = listing.read_text().splitlines() if listing.exists() else []
    names = (line.split(":", 1)[1].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def describe() -> dict[str, object]:
    """Return the content of provenance.json."""
    code = ("src", "workflow", "Snakefile", "config.yaml", "paper/text")
    return {
        "commit": _git("rev-parse", "HEAD"),
        "uncommitted_changes": bool(_git("status", "--porcelain", "--", *code)),
        "processor": processor(),
        "python": platform.python_version(),
        "versions": {name: metadata.version(name) for name in _LIBRARIES},
    }


def check_publishable(config: Config) -> None:
    """Refuse any config but the preset `paper`, as it was committed or released."""
    with tempfile.TemporaryDirectory() as folder:
        committed = _git("show", "HEAD:config.yaml") or locations.DEFAULT_CONFIG.read_text("utf-8")
        path = Path(folder, "config.yaml")
        path.write_text(committed, "utf-8")
        layers = [config_file.read(path), {"preset": "paper"}]
    released = map(config_file.read, sorted(locations.WORKFLOW.glob("released/*.yaml")))
    scales = [config_file.resolve(schema(), [*layers, changes]) for changes in ({}, *released)]
    if config not in scales:
        changed = [key for key, value in config if value != getattr(scales[0], key)]
        named = ", ".join(changed[:5]) + (" and more" if len(changed) > 5 else "")
        raise InputError(
            f"publish takes only the committed paper scale, but this config changes "
            f"{named}. Another run is not "
            f"evidence for the article, and may not replace {locations.PUBLISHED}"
        )
