"""Opinion dynamics in two dimensions: the M-model of persuasion and compromise."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from opinion2d.shards.shard_file import read_shard
    from opinion2d.toolkit.api import means, simulate, snapshots, trajectories
    from opinion2d.toolkit.graphs.loading import read_graph
    from opinion2d.toolkit.theory import predict, rate_equations

from opinion2d.errors import InputError

__all__ = [
    "InputError",
    "__version__",
    "means",
    "predict",
    "rate_equations",
    "read_graph",
    "read_shard",
    "simulate",
    "snapshots",
    "trajectories",
]
__version__ = "0.4.0"
_MODULES = {
    "shards.shard_file": ("read_shard",),
    "toolkit.api": ("means", "simulate", "snapshots", "trajectories"),
    "toolkit.graphs.loading": ("read_graph",),
    "toolkit.theory": ("predict", "rate_equations"),
}


def __getattr__(name: str) -> Any:
    # The Snakefile imports this package, and must not wait for numba and pandas.
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"opinion2d.{module}"), name)
    raise AttributeError(f"module 'opinion2d' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
