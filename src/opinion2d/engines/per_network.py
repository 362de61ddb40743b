"""A cache for what is worked out from a lattice or graph, which does not keep that alive."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

Function = TypeVar("Function", bound=Callable[..., Any])


def cached_per_network(function: Function) -> Function:
    """Keep a function's results for as long as its first argument, a topology, is in use."""
    results: WeakKeyDictionary[Any, dict[Hashable, Any]] = WeakKeyDictionary()

    @wraps(function)
    def cached(network: Any, *others: Hashable) -> Any:
        known = results.setdefault(network, {})
        if others not in known:
            known[others] = function(network, *others)
        return known[others]

    return cast(Function, cached)
