"""Where the workflow's files and its outputs lie."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries a copy of the workflow; a checkout has it at the top.
ROOT = PACKAGE / "_workflow" if (PACKAGE / "_workflow").is_dir() else PACKAGE.parents[1]
SNAKEFILE = ROOT / "Snakefile"
WORKFLOW = ROOT / "workflow"
DEFAULT_CONFIG = ROOT / "config.yaml"
ARTICLE_SOURCES = ROOT / "paper" / "text"

# The rest are relative to the working folder. The rules spell out the same paths.
SHARD = "results/shards/{shard}.npz"
SHARD_LOG = "results/logs/shards/{shard}.log"
SHARD_TIMING = "results/timings/{shard}.json"
CHECKPOINT = "results/checkpoints/{shard}.npz"
DESCRIPTIONS = ".snakemake/opinion2d"
RESOLVED_CONFIG = "results/config.yaml"
SWEEP_TABLE = "results/sweeps/{sweep}.csv"
RECIPE = "results/recipes/{step}/{name}.json"
COMPARISON = "results/comparison.csv"
COMPARISON_TEXT = "results/comparison.md"
ARTICLES = {"replication": "paper/replication.pdf", "extensions": "paper/replication-extended.pdf"}
PUBLISHED = "paper/published"
REDRAWN = "redrawn"


def parts_up_to(part: str) -> list[str]:
    """Return the parts that an article holds: its own, and those before it."""
    parts = list(ARTICLES)
    return parts[: parts.index(part) + 1]


def figure_files(name: str, folder: str = "figures") -> list[str]:
    """Return the paths of a figure as PDF and as PNG."""
    return [f"{folder}/{name}.{kind}" for kind in ("pdf", "png")]


def claim_files(part: str) -> list[str]:
    """Return the paths of the claims as CSV and as Markdown, and of their other definitions."""
    prefix = "results/" if part == "replication" else f"results/{part}_"
    return [prefix + name for name in ("claims.csv", "claims.md", "alternatives.csv")]
