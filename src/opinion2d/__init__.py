"""Opinion dynamics in two dimensions: the M-model of persuasion and compromise."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from opinion2d.extensions.prediction import predict
    from opinion2d.toolkit.api import (
        means,
        rate_equations,
        read_shard,
        simulate,
        snapshots,
        trajectories,
    )
    from opinion2d.toolkit.graphs.loading import read_graph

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
__version__ = "0.3.0"


def __getattr__(name: str) -> Any:
    # The Snakefile imports this package, and must not wait for numba and pandas.
    if name == "read_graph":  # needs no numba
        from opinion2d.toolkit.graphs.loading import read_graph

        return read_graph
    if name == "predict":
        from opinion2d.extensions.prediction import predict

        return predict
    if name in __all__:
        from opinion2d.toolkit import api

        return getattr(api, name)
    raise AttributeError(f"module 'opinion2d' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
