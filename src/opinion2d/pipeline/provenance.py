"""What made a run: the commit, the machine and the libraries."""

import platform
import subprocess
from importlib import metadata
from pathlib import Path

from opinion2d.pipeline import locations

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


def committed_config() -> str:
    """Return the text of config.yaml as it was committed, or as it was installed."""
    return _git("show", "HEAD:config.yaml") or locations.DEFAULT_CONFIG.read_text("utf-8")
